- name: options in fields, items and arms
  schema: |
    endian be
    type Maybe = byte if prefix wyde
    record Main {
      list: Maybe[prefix byte]
      body: match prefix byte { 1 => name: (text[prefix byte] if prefix byte) }
      inner: { n: byte, data: blob[n] } if prefix byte as bool
      let size = inner?.n ?? 0
    }
  checks:
    - hex: "01 000107 01 010161 01 01aa"
      value:
        {
          list: [7],
          body: { kind: name, value: a },
          inner: { n: 1, data: { hex: aa } },
          size: 1,
        }
    - { input: { list: [], body: { kind: name } }, hex: "00 01 00 00" }
    - { hex: "02 0000 0000 01 00 00", same: true }
    - {
        hex: "02 0000 0100",
        error: { code: invalid, path: "list[1]", offset: 3 },
      }
    - { hex: "00 01 00 02", error: { code: invalid, path: inner, offset: 3 } }
    - {
        input: { list: [256], body: { kind: name } },
        error: { code: range, path: "list[0]" },
      }

- name: an option among bits
  schema: |
    record Main { a: bits(3) if prefix bit, b: bits(4), c: byte }
  checks:
    - { hex: "d3 09", value: { a: 5, b: 3, c: 9 } }
    - { hex: "18 09", value: { b: 3, c: 9 } }

- name: an optional value derives its length, and may recur
  schema: |
    record Main { n: byte, data: blob[n] if prefix byte, next: Main if prefix byte }
  checks:
    - { input: { data: { hex: aabb }, next: {} }, hex: "02 01aabb 01 00 00 00" }

- name: prefix is still a name
  schema: |
    record Main { prefix: byte as bool, a: byte if prefix where a > 0, b: byte if prefix else wyde be }
  checks:
    - { hex: "01 02 03", value: { prefix: true, a: 2, b: 3 } }

- name: an option of nothing
  schema: |
    record Main { a: void if prefix byte }
  compileError: misplaced

- name: an option of an option
  schema: |
    record Main { a: (byte if prefix byte) if prefix byte }
  compileError: misplaced

- name: an option has no else
  schema: |
    record Main { a: byte if prefix byte else byte }
  compileError: misplaced

- name: a flag is an integer
  schema: |
    record Main { a: byte if prefix text[1] }
  compileError: wrong-type
