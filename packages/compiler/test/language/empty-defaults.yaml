- name: an array that is left out is empty
  schema: |
    record Main { n: byte, names: text[term 0][n] default [], ids: byte[prefix byte] default [], all: byte = count(ids) }
  checks:
    - { input: {}, hex: "00 00 00" }
    - { input: { names: [a], ids: [7, 8] }, hex: "01 6100 020708 02" }
    - { input: { ids: 3 }, error: { code: type, path: ids } }

- name: an empty default after a fixed head
  schema: |
    record Main { kind: byte, samples: wyde le[..] default [] }
  checks:
    - { input: { kind: 4 }, hex: "04" }

- name: a record that is left out takes its own defaults
  schema: |
    record Options { level: byte default 6, extra: byte[prefix byte] default [] }
    record Main {
      options: Options sized prefix byte default {}
      twice: byte = options.level * 2 + count(options.extra)
    }
  checks:
    - { input: {}, hex: "02 06 00 0c" }
    - { input: { options: { extra: [9] } }, hex: "03 06 0109 0d" }

- name: an empty default with a field that is derived from afar
  schema: |
    record Main { head: { version: byte default 2, size: byte } default {}, data: blob[head.size] }
  checks:
    - { input: { data: { hex: aabb } }, hex: "02 02 aabb" }

- name: an empty default needs optional fields
  schema: |
    record Main { inner: { a: byte default 1, b: byte } default {} }
  compileError: misplaced

- name: an empty default needs an array that can be empty
  schema: |
    record Main { a: byte[3] default [] }
  compileError: misplaced

- name: an empty default is not for a number
  schema: |
    record Main { a: byte default {} }
  compileError: misplaced

- name: an empty default is not for an optional field
  schema: |
    record Main { on: byte as bool, a: byte[..] if on default [] }
  compileError: misplaced
