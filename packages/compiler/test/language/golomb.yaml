- name: golomb codes pack with other bits
  schema: |
    record Main { on: bit, a: golomb, b: signed golomb, c: signed golomb, end: byte }
  checks:
    - { hex: "9c85 09", value: { on: true, a: 6, b: 2, c: -2, end: 9 } }
    - { hex: "70 09", value: { on: false, a: 0, b: 0, c: 0, end: 9 } }
    - { hex: "80", error: { code: truncated, path: a } }
    - {
        input: { on: true, a: -1, b: 0, c: 0, end: 0 },
        error: { code: range, path: a },
      }

- name: the largest golomb codes
  schema: |
    record Main { a: golomb, b: signed golomb }
  checks:
    - {
        hex: "0000000000000400000000000000000000000000fffffffffffffc",
        value: { a: 9007199254740991, b: -9007199254740991 },
      }
    - { hex: "0000000000000400000000000030", error: { code: invalid, path: a } }
    - { hex: "0000000000000000", error: { code: invalid, path: a } }

- name: golomb as a count, a prefix and a size
  schema: |
    type Count = golomb
    record Main { n: Count, xs: golomb[n], ys: bits(2)[prefix golomb], size: golomb, body: text[..] sized size }
  checks:
    - { input: { xs: [0, 1], ys: [3], body: abc }, hex: "74b200 616263" }

- name: golomb in bytes that fill from the bottom
  schema: |
    bitorder lsb
    record Main { a: golomb, b: bits(3) }
  checks:
    - { hex: "ac", value: { a: 5, b: 5 } }

- name: golomb is still a name
  schema: |
    record golomb { golomb: byte }
    record Main { a: golomb }
  checks:
    - { hex: "07", value: { a: { golomb: 7 } } }

- name: golomb takes no byte order
  schema: |
    record Main { a: golomb le }
  compileError: misplaced
