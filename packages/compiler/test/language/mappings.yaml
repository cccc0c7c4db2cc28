- name: a scaled float comes back rounded, also to later fields
  schema: |
    endian le
    type Amps = i16 map it / 100.0 back round(it * 100)
    record Main { in: { amps: Amps }, list: Amps[1], high: byte as bool = in.amps > 1.0 || list[0] > 1.0 }
  checks:
    - {
        hex: "6aff 0000 00",
        value: { in: { amps: -1.5 }, list: [0], high: false },
      }
    - { input: { in: { amps: 1.004 }, list: [1.004] }, hex: "6400 6400 00" }
    - {
        input: { in: { amps: 400 }, list: [0] },
        error: { code: range, path: in.amps },
      }
    - {
        input: { in: { amps: "1" }, list: [0] },
        error: { code: type, path: in.amps },
      }

- name: values that do not come back
  schema: |
    record Main {
      a: byte
      tens: byte
        map it * 10
        back it / 10
      half: byte map it / 2 back it * 3
    }
  checks:
    - {
        input: { a: 0, tens: 15, half: 0 },
        error: { code: invalid, path: tens },
      }
    - { hex: "00 01 04", error: { code: invalid, path: half, offset: 2 } }

- name: a normal form, and a keep that holds it
  schema: |
    type Low = byte map it & 15 back it
    record Main { a: Low, b: Low, kept: keep b }
  checks:
    - {
        hex: "f1 f2",
        value: { a: 1, b: 2, kept: { hex: f2 } },
        normal: "01 f2",
      }
    - { input: { a: 1, b: 3, kept: { hex: f2 } }, hex: "01 03" }

- name: a mapped integer is a length, a size, a tag and an offset
  schema: |
    type Less = byte map it + 1 back it - 1
    record Main {
      n: Less
      size: Less
      kind: Less
      p: byte map it * 2 back it / 2
      a: blob[n]
      b: match kind { 1 => one: blob[..], 2 => two: text[..] } sized size
      c: byte[..] sized prefix Less
      d: byte at p aligned 2
    }
  checks:
    - {
        input: { a: { hex: aa }, b: { kind: two, value: hi }, c: [7], d: 9 },
        hex: "00 01 01 05 aa 6869 0007 00 09",
      }
    - {
        input: { a: { hex: "" }, b: { kind: two, value: hi }, c: [7], d: 9 },
        error: { code: range, path: n },
      }

- name: a mapped length with no user takes the value nearest to 0
  schema: |
    record Main { on: byte as bool, n: byte map it + 1 back it - 1, data: blob[n] if on }
  checks:
    - { input: {}, hex: "00 00" }

- name: mapped bit fields pack, also by name
  schema: |
    type Words = bits(4) map it * 4 back it / 4
    record Main { on: bits(4) map it != 0 back on2(it), size: Words, data: blob[..] sized size }
    fn on2(it: bool) = it ? 2 : 0
  checks:
    - {
        hex: "21 01020304",
        value: { on: true, size: 4, data: { hex: "01020304" } },
      }

- name: text, blobs, enums and wide integers
  schema: |
    endian be
    enum Side: byte { left, right }
    record Main {
      side: text[1] map it == "L" ? Side.left : Side.right back it == Side.left ? "L" : "R"
      word: blob[2] map text(it, "ascii") back it
      next: octa map it + 1 back it - 1
      low: octa map it & 255 back it
      twice: byte map it + 1 back it - 1 map it * 2 back it / 2
      cast: byte map it - 1 back it + 1 as Side
    }
  checks:
    - hex: "52 6f6b ffffffffffffffff 0000000000000007 02 01"
      value:
        {
          side: right,
          word: ok,
          next: { bigint: "18446744073709551616" },
          low: 7,
          twice: 6,
          cast: left,
        }
    - {
        input: { side: up, word: ok, next: 1, low: 0, twice: 2, cast: left },
        error: { code: invalid, path: side },
      }
    - {
        input:
          { side: left, word: okay, next: 1, low: 0, twice: 2, cast: left },
        error: { code: length, path: word },
      }

- name: a mapping that uses an earlier field, in an arm that is read again
  schema: |
    record Main {
      base: byte
      body: try { none: { magic 0 }, some: (byte map it + base back it - base)[2] }
    }
  checks:
    - {
        hex: "10 0102",
        value: { base: 16, body: { kind: some, value: [17, 18] } },
      }

- name: map and back are still names
  schema: |
    const back = 2
    type map = byte
    record Main {
      map: byte
      back: match map {
        1 => a: void
        back | 3 => b: try {
          c: { magic 0 }
          map
        }
      }
    }
  checks:
    - {
        hex: "02 07",
        value: { map: 2, back: { kind: b, value: { kind: map, value: 7 } } },
      }

- name: a record cannot be mapped
  schema: |
    record Main { a: { b: byte } map it.b back it }
  compileError: wrong-type

- name: back must give what is stored
  schema: |
    record Main { a: byte map it / 2.0 back it * 2 }
  compileError: wrong-type

- name: a map needs its way back
  schema: |
    record Main { a: byte map it + 1 }
  compileError: unexpected-token

- name: a mapped float cannot be verified
  schema: |
    record Main { a: byte map it / 2.0 back round(it * 2) = 0.3 }
  compileError: misplaced
