- name: zlib data that ends itself
  schema: |
    record Main { note: text[..] via zlib sized auto, end: byte, kept: keep note .. end }
  checks:
    - { hex: "7801010200fdff6869013b00d2 09", same: true }
    - { input: { note: other, end: 9 }, value: { note: other, end: 9 } }
    - { hex: "7801010200fdff6869013b", error: { code: truncated, path: note } }
    - { hex: "7802 0000 0000", error: { code: invalid, path: note } }

- name: deflate streams one after another
  schema: |
    record Main { parts: (text[..] via deflate sized auto)[..], kept: keep parts }
  checks:
    - { hex: "010100feff78 010200fdff797a", same: true }
    - { input: { parts: [x, "", yz] }, value: { parts: [x, "", yz] } }

- name: each gzip member ends itself
  schema: |
    record Main { a: text[..] via gzip sized auto, b: text[..] via gzip sized auto, kept: keep a .. b }
  checks:
    - {
        hex: "1f8b081c0000000000030100076e006300010100feff70b19e078201000000 1f8b0800000000000003010100feff7127ae00f501000000",
        same: true,
      }
    - { input: { a: p, b: q }, value: { a: p, b: q } }
    - {
        hex: "1f8b0800000000000003010100feff70b19e0782010000",
        error: { code: truncated, path: a },
      }
    - {
        hex: "1f8b0800000000000003010100feff70b19e078201000000 1f8c",
        error: { code: invalid, path: b },
      }

- name: auto is still a name
  schema: |
    const auto = 2
    record Main { a: blob[..] via xor(1) sized auto, b: byte }
  checks:
    - { hex: "0001 05", value: { a: { hex: "0100" }, b: 5 } }

- name: sized auto needs a transform that ends itself
  schema: |
    record Main { a: blob[..] via cobs sized auto }
  compileError: misplaced

- name: sized auto needs a transform
  schema: |
    record Main { a: blob[..] sized auto }
  compileError: misplaced
