- name: packed records share bytes
  schema: |
    packed record Point { x: bits(3), y: bits(2) }
    record Main { on: bit, points: Point[prefix bits(2)], inner: packed { a: bit, b: Point } if on, end: byte }
  checks:
    - {
        hex: "c6e560 09",
        value:
          {
            on: true,
            points: [{ x: 1, y: 2 }, { x: 7, y: 0 }],
            inner: { a: true, b: { x: 2, y: 3 } },
            end: 9,
          },
      }
    - { hex: "c0", error: { code: truncated, path: points } }

- name: a packed record by itself is padded
  schema: |
    packed record Main { a: bits(3) }
  checks:
    - { hex: "a0", value: { a: 5 } }
    - { hex: "e0", value: { a: 7 } }

- name: whole bytes in a packed record
  schema: |
    record Main { a: bit, p: packed { n: bits(3), body: text[..] sized n, z: bits(2) }, b: bits(6) }
  checks:
    - { input: { a: true, p: { body: hi, z: 3 }, b: 1 }, hex: "a0 6869 c1" }

- name: a packed record has no keep of its bits
  schema: |
    packed record Main { a: bit, kept: keep a }
  compileError: inside-byte

- name: packed is still a name
  schema: |
    record packed { packed: byte }
    record Main { packed: byte, a: packed, b: match packed { 1 => one: packed } }
  checks:
    - { hex: "01 02 03", same: true }

- name: a computed width
  schema: |
    record Main { w: bits(3), a: bits(w), b: signed bits(w)[2], end: byte }
  checks:
    - { hex: "7a30 09", value: { w: 3, a: 6, b: [-4, 3], end: 9 } }
    - { hex: "00 09", value: { w: 0, a: 0, b: [0, 0], end: 9 } }
    - {
        input: { w: 2, a: 4, b: [0, 0], end: 0 },
        error: { code: range, path: a },
      }

- name: a computed width that may pass 53 bits
  schema: |
    record Main { w: byte, a: signed bits(w) }
  checks:
    - { hex: "40 fffffffffffffffd", value: { w: 64, a: { bigint: "-3" } } }
    - { hex: "41 000000000000000000", error: { code: invalid, path: a } }

- name: a computed width that is derived later
  schema: |
    record Main { w: bits(4) = sizeof(data), a: bits(w), n: bits(w), data: blob[..] sized n }
  checks:
    - { input: { a: 3, data: { hex: aabb } }, hex: "2e aabb" }
