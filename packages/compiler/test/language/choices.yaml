- name: the shortest form, whatever the order of the arms
  schema: |
    endian be
    type Int = choose prefix byte {
      0xCF => octa
      0xCD => wyde
      0xD0 => i8
      0xCC => byte
      0..0x7F => tag
      0xE0..0xFF => tag map it - 256 back it + 256
    }
    record Main { n: byte, all: Int[n] }
  checks:
    - {
        input: { all: [1, -1, -100, 200, 256, 65536] },
        hex: "06 01 ff d09c ccc8 cd0100 cf0000000000010000",
      }
    - {
        hex: "01 cd0001",
        value: { n: 1, all: [{ bigint: "1" }] },
        normal: "01 01",
      }
    - { hex: "02 00 90", error: { code: invalid, path: "all[1]", offset: 2 } }
    - { hex: "01 cd00", error: { code: truncated, path: "all[0]" } }
    - { input: { all: [-129] }, error: { code: range, path: "all[0]" } }

- name: a number between the forms
  schema: |
    record Main { n: choose prefix byte { 1..9 => tag, 10 => byte map it * 100 + 100 back it / 100 - 1 } }
  checks:
    - { hex: "0a02", value: { n: 300 } }
    - { input: { n: 150 }, error: { code: range, path: n } }

- name: a size that takes a longer form, and a keep that holds one
  schema: |
    type Size = choose prefix byte { 1..2 => tag, 9 => byte }
    record Main { size: Size, a: blob[..] sized size, b: text[..] sized prefix Size, n: Size, kept: keep n }
  checks:
    - { input: { a: { hex: aabbcc }, b: x, n: 2 }, hex: "0903 aabbcc 0178 02" }
    - { hex: "01 aa 0900 0902", same: true }
    - {
        input: { a: { hex: aa }, b: "", n: 1, kept: { hex: "0902" } },
        hex: "01 aa 0900 01",
      }

- name: a named form packs with bits, in the order of its use
  schema: |
    endian le
    import { Length } from "./length.layout"
    record Main { last: bit, length: Length, data: blob[length] }
  files:
    length.layout: |
      endian inherit
      type Length = choose prefix bits(7) { 0..1 => tag, 127 => wyde }
  checks:
    - { input: { last: true, data: { hex: aa } }, hex: "81 aa" }
    - { input: { last: false, data: { hex: aabb } }, hex: "7f 0200 aabb" }

- name: a field as the subject is a wish
  schema: |
    endian be
    record Main { short: byte, other: byte, n: choose short { 255 => wyde, _ => tag } }
  checks:
    - { input: { other: 0, n: 7 }, hex: "07 00" }
    - { input: { other: 0, n: 255 }, hex: "ff 00 00ff" }
    - { input: { short: 255, other: 0, n: 7 }, hex: "ff 00 0007" }
    - { input: { short: 3, other: 0, n: 7 }, hex: "07 00" }
    - { input: { short: 3, other: 0, n: 300 }, hex: "ff 00 012c" }

- name: a wide subject, and one of a derived size
  schema: |
    endian be
    record Main {
      a: byte
      b: octa
      size: choose a { 0 => wyde, 1..2 => tag }
      n: choose b { 0 => byte, _ => tag }
      body: blob[..] sized size
    }
  checks:
    - {
        input: { n: 0, body: { hex: aabbcc } },
        hex: "00 0000000000000000 0003 00 aabbcc",
      }
    - {
        input: { b: 9, n: 5, body: { hex: aa } },
        hex: "01 0000000000000005 aa",
      }

- name: a hidden subject
  schema: |
    record Main { _short: byte, n: choose _short { 255 => wyde be, _ => tag } }
  checks:
    - { hex: "07", value: { n: 7 } }
    - { hex: "ff 0007", value: { n: 7 }, normal: "07" }

- name: a subject with its own rule leaves one form
  schema: |
    record Main { wide: byte as bool, form: byte = int(wide), n: choose form { 0 => byte, 1 => wyde be } }
  checks:
    - { input: { wide: true, n: 1 }, hex: "01 01 0001" }
    - { input: { wide: false, n: 256 }, error: { code: invalid, path: n } }

- name: choose and tag are still names
  schema: |
    type choose = byte
    type tag = wyde be
    record Main { a: choose if true else { b: byte }, c: choose as bool, d: choose prefix choose { 0 => tag } }
  checks:
    - { hex: "01 01 000102", value: { a: 1, c: true, d: 258 } }

- name: an arm with several tags
  schema: |
    record Main { n: choose prefix byte { 1..2 => byte } }
  compileError: misplaced

- name: an arm that no tag is left for
  schema: |
    record Main { n: choose prefix byte { _ => tag, 1 => byte } }
  compileError: misplaced

- name: an arm with a label
  schema: |
    record Main { n: choose prefix byte { 1 => one: byte } }
  compileError: misplaced

- name: an arm that is no integer
  schema: |
    record Main { n: choose prefix byte { 1 => text[2] } }
  compileError: wrong-type

- name: a subject that is a formula
  schema: |
    record Main { a: byte, n: choose a + 1 { 1 => byte } }
  compileError: misplaced
