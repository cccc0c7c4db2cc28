- name: a window that ends at a terminator
  schema: |
    endian be
    record Main { line: { n: wyde, rest: text[..] } sized term "\r\n", after: byte }
  checks:
    - {
        hex: "000d 6869 0d0a 07",
        value: { line: { n: 13, rest: hi }, after: 7 },
      }
    - { hex: "0001 68", error: { code: truncated, path: line, offset: 0 } }
    - { hex: "00 0d0a 07", error: { code: truncated, path: line.n } }
    - {
        input: { line: { n: 3338, rest: "" }, after: 0 },
        error: { code: invalid, path: line },
      }

- name: content must reach the terminator
  schema: |
    record Main { a: (byte sized term 0)[..] }
  checks:
    - { hex: "0100 0200", value: { a: [1, 2] } }
    - { hex: "010200", error: { code: trailing, path: "a[0]" } }

- name: COBS frames
  schema: |
    type Main = (blob[..] via cobs sized term 0)[..]
  checks:
    - {
        hex: "0100 010100 0205010100",
        value: [{ hex: "" }, { hex: "00" }, { hex: "050000" }],
      }
    - { hex: "00", error: { code: invalid, path: "[0]" } }
    - { hex: "0100 030100", error: { code: invalid, path: "[1]", offset: 2 } }

- name: SLIP frames with a checksum
  schema: |
    type Main = { data: blob[2], check: byte = xor(data) } via slip sized term 0xC0
  checks:
    - { input: { data: { hex: db1b } }, hex: "dbdd 1b dbdc c0" }
    - { hex: "db01 0000 c0", error: { code: invalid } }

- name: a keep holds compressed data before a terminator
  schema: |
    record Main { data: text[..] via deflate sized term 10, kept: keep data }
  checks:
    - { hex: "010100feff61 0a", same: true }

- name: term is still a name
  schema: |
    record Main { term: byte, a: blob[..] sized term if true, b: blob[..] sized term + 0 where true }
  checks:
    - { hex: "01 aa bb", value: { term: 1, a: { hex: aa }, b: { hex: bb } } }

- name: a terminator is a constant
  schema: |
    record Main { end: byte, a: blob[..] sized term end }
  compileError: not-constant
