# The corners in which it is easy to break a law.

- name: a length rests on an arm that comes back as an earlier one
  schema: |
    record Pick { u: try { low: { n: byte where n < 8 }, any: byte } }
    record Main { pick: Pick, data: blob[pick.u.kind == "low" ? 1 : 2] }
  checks:
    - {
        input: { pick: { u: { kind: any, value: 3 } }, data: { hex: aabb } },
        error: { code: length, path: data },
      }
    - {
        input: { pick: { u: { kind: any, value: 9 } }, data: { hex: aabb } },
        hex: "09 aabb",
      }

- name: a computed field sees the arm that comes back
  schema: |
    record Main {
      u: try { low: { n: byte where n < 8 }, any: byte }
      isLow: byte = int(u.kind == "low")
    }
  checks:
    - { input: { u: { kind: any, value: 3 } }, hex: "03 01" }
    - { input: { u: { kind: any, value: 9 } }, hex: "09 00" }

- name: a try in a nested origin is read back beside pointers of the root
  schema: |
    record Main { p: byte, box: Box sized 3 at p }
    record Box {
      origin
      u: try { far: { q: byte, v: byte at q, w: byte }, near: byte }
      rest: blob[..]
    }
  checks:
    - {
        input: { box: { u: { kind: near, value: 2 }, rest: { hex: "0708" } } },
        error: { code: invalid, path: box.u },
      }
    - {
        input: { box: { u: { kind: near, value: 9 }, rest: { hex: "0708" } } },
        hex: "01 090708",
      }

- name: a try in a nested origin whose arm looks at the root
  schema: |
    record Main { box: Box sized 2, last: byte }
    record Last { let v: byte at 2 from root where v == 7 }
    record Box { origin, u: try { two: { l: Last, x: wyde be }, one: byte }, rest: blob[..] }
  checks:
    - {
        input:
          { box: { u: { kind: one, value: 1 }, rest: { hex: "02" } }, last: 7 },
        error: { code: invalid, path: box.u },
      }
    - {
        input:
          { box: { u: { kind: one, value: 1 }, rest: { hex: "02" } }, last: 8 },
        hex: "0102 08",
      }

- name: arguments that rest on a size pick among records that differ only inside
  schema: |
    record Main { size: byte = sizeof(body), body: Body(size > 1) }
    record Body(long: bool) { x: { v: text[3] } if long else { v: byte } }
  checks:
    - { input: { body: { x: { v: abc } } }, hex: "03 616263" }
    - { input: { size: 3, body: { x: { v: 5 } } }, hex: "01 05" }

- name: an expression fails only on a wrong guess
  schema: |
    record Main { size: byte = sizeof(body), body: Body(size) }
    record Body(n: int) { name: text[2], let tail = slice(name, n - 1, 2) }
  checks:
    - { input: { body: { name: ab } }, hex: "02 6162" }

- name: a let with a default holds all that its expression can give
  schema: |
    endian le
    record Main {
      high: i64 = whole >> 64
      low: u64 = whole & 0xFFFFFFFFFFFFFFFF
      let whole = (high << 64) | low as bigint default 0
    }
  checks:
    - { hex: "0300000000002080 0100000000000000", same: true }

- name: keep holds any spelling, and each piece that was not edited
  schema: |
    record Main {
      name: blob[prefix byte]
      n: leb128
      pad 1
      on: byte as bool
      count: text[term 0] as int(10)
      stored: keep name .. count
    }
  checks:
    - { hex: "01aa 8100 ee 05 30303700", same: true }
    - input:
        {
          name: { hex: aabb },
          n: 1,
          on: true,
          count: 7,
          stored: { hex: 01aa8100ee0530303700 },
        }
      hex: "02aabb 8100 ee 05 30303700"
    - input:
        {
          name: { hex: aa },
          n: 2,
          on: true,
          count: 8,
          stored: { hex: 01aa8100ee0530303700 },
        }
      hex: "01aa 02 ee 05 3800"

- name: keep holds compressed items whose sizes are derived
  schema: |
    record Main {
      a: byte
      b: byte
      first: text[..] via deflate sized a
      second: { t: text[2] fill 0 } via xor(2) sized b
      stored: keep first .. second
    }
  checks:
    - { hex: "06 02 010100feff7a 0299", same: true }

- name: kept bytes are not used where an earlier edit changes their meaning
  schema: |
    record Main { key: byte, n: leb128 via xor(key) sized prefix byte, stored: keep key .. n }
  checks:
    - { hex: "01 02 8001", same: true }
    - {
        input: { key: 0, n: 128, stored: { hex: "01028001" } },
        hex: "00 02 8001",
      }

- name: a fill takes the room of the padding after it
  harnessFindsNoValue: true
  schema: |
    record Main { a: { t: text[..] fill 0, align 4 } sized prefix byte, b: { pad .., align 2 } sized prefix byte }
  checks:
    - { input: { a: { t: x }, b: {} }, hex: "03 780000 01 00" }

- name: a fill does not take the room of a field
  harnessFindsNoValue: true
  schema: |
    record Main { t: text[..] fill 0, after: byte }
  checks:
    - { input: { t: x, after: 1 }, error: { code: invalid, path: t } }

- name: terminators and fills are in the encoding of their text
  schema: |
    record Main { a: text[term "€"] cp1252, b: text[3] macroman fill "•", c: text[term "é"] mutf8 }
  checks:
    - { hex: "6180 62a5a5 63c3a9", value: { a: a, b: b, c: c } }

- name: a terminator that its encoding lacks
  schema: |
    record Main { a: text[term "€"] cp437 }
  compileError: out-of-range
