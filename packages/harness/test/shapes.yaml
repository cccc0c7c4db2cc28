# Schemas that the generator must steer. For each, every arm and optional field must be reached.
# Unless it has `refusals`, the encoder must accept every value.
- name: products and shared counts
  schema: |
    record Main { w: byte, h: byte, n: byte, pixels: blob[w * h], keys: byte[n], values: text[n], rows: blob[(w * 3 + 7) / 8][h] }
- name: scaled lengths
  schema: |
    record Main { n: byte, m: byte, a: blob[n * 4 - 20], b: text[prefix byte][..] sized m * 4 - 8, c: text[n / 2] utf16le }
- name: windows of constant size
  schema: |
    endian le
    record Pair { a: text[prefix byte], b: leb128 }
    record Main {
      a: Pair sized 9, b: Pair[..] sized 16, c: { n: byte, d: wyde[n], pad .. } sized 40
      e: text[..] sized 7, f: text[term 0] sized 30, g: wyde[..] sized 600
    }
- name: comparisons, conjunctions and masks
  schema: |
    endian be
    record Main {
      a: tetra where a == 0xCAFEBABE || a == 0xFEEDFACE
      b: octa where b > 1000000 && b < 1000010
      c: wyde where c & 0xF00F == 0x4002 && c & 0x0100 != 0
      d: tetra where d % 512 == 7 && d >> 24 == 3
      e: signed tetra where e < -70000 && e != -70001
      f: tetra, g: tetra where f + g == 100000 && f > g
      h: double where h > 0.25 && h < 0.5
      i: text[4] where i == "RIFF" || i == "RIFX"
      j: blob[4] where j[0] == 0x7F && j[3] > 250
      k: tetra where k & (k - 1) == 0 && k > 0
      l: text[3] where int(l, 10) > 500
    }
- name: find and count
  schema: |
    record Item { id: wyde le, size: byte }
    record Main {
      items: Item[prefix byte] where count(items) >= 5 && find(items, it.id == 4242) != undefined
      body: blob[find(items, it.id == 4242).size]
      name: text[term 0] where count(name) > 10
    }
- name: a subject through expressions, parameters and parents
  schema: |
    endian le
    record Header { flags: tetra, version: wyde }
    record Body(header: Header, mode: int) {
      a: match header.flags >> 28 { 3 => three: byte, 9 => nine: wyde, _ => rest: void }
      b: match mode - 100 { 4000 => far: byte, 5..7 => near: void }
      c: byte if header.version == 0x1234
      d: byte if header.flags & 0x400 != 0
    }
    record Main { header: Header sized prefix byte, mode: tetra, body: Body(header, mode) }
- name: a subject through a table
  schema: |
    type Constant = match prefix byte { 1 => name: text[prefix byte], 2 => number: tetra be }
    record Attribute(pool: Constant[]) {
      at: byte
      body: match pool[at - 1].name ?? "" { "Code" => code: byte, "Line" => line: void, _ => other: void }
    }
    record Main { pool: Constant[prefix byte], attributes: Attribute(pool)[prefix byte] }
- name: peek
  schema: |
    endian le
    record Main {
      a: match peek byte { 0x40..0x4F => four: { version: bits(4), n: bits(4) }, 0xC0 => wide: tetra, _ => rest: byte }
      b: match peek wyde be { 0x1234 => two: { x: byte, y: byte }, 0x7700 => one: wyde }
      c: match peek blob[3] { "abc" => word: text[4], "xyz" => marked: { magic "xyz" } }
      d: match peek byte { 0x80..0xFF => status: byte, _ => running: void }
      e: byte
    }
- name: until and term
  schema: |
    record Item { kind: wyde be, more: bit, pad bits(7) }
    record Main {
      a: Item[until it.kind == 0xBEEF], b: Item[until !it.more], c: blob[prefix byte][term 0]
      d: byte[term 255], e: blob[term x"0d0a"], f: byte[until remaining == 0]
    }
- name: before and through
  schema: |
    record Main { a: text[before ";"], magic ";", b: blob[through 10], c: text[through "."] }
- name: recursion and previous
  schema: |
    type Tree = match prefix byte { 0 => leaf: byte, 1 => pair: Tree[2], 2 => list: Tree[prefix byte] }
    record Step(last: int) { at: byte where at > last, extra: byte if at - last == 1 }
    record Main { tree: Tree, steps: Step(previous?.at ?? -1)[prefix byte] }
- name: encodings and fills
  schema: |
    record Main {
      a: text[7], b: text[6] utf16be, c: text[5] cp437, d: text[5] cp1252 fill " ", e: text[prefix byte] mutf8
      f: text[8] utf16le fill 0, g: text[term 0] utf16le, h: text[4] ascii fill 0 as int(8), i: text[3] macroman
    }
- name: sizes that are computed
  schema: |
    endian be
    record Main {
      total: wyde = offset + remaining, n: leb128 = sizeof(a) + 1
      a: text[term 0][..] sized n - 1
      align 4
      b: blob[remaining - 2]
      c: wyde
    }
- name: parameters and an inherited order
  schema: |
    endian inherit
    enum Mode: byte { a, b }
    record Point { x: wyde, let twice = x * 2 }
    record Main(n: int, wide: bool, mode: Mode, sizes: int[], origin: Point, word: text) {
      a: wyde[n], b: tetra if wide, c: byte if mode == Mode.b, d: blob[sizes[1]], e: byte if origin.twice == 14
      f: byte if word == "yes"
    }
- name: a long array that the schema insists on
  schema: |
    record Main { n: tetra le where n >= 70000, data: blob[n], table: wyde le[5000] }
- name: pointers, looks and transforms
  refusals: true
  schema: |
    endian le
    record Node { next: wyde, name: text[prefix byte], child: Node at next if next != 0 }
    record Main {
      base: wyde, size: wyde, packed: Node via zlib sized prefix wyde
      first: Node, data: blob[size] at base + 4, let head: byte at base + 4 if size > 0, rest: gaps
    }
- name: try
  refusals: true
  schema: |
    record Main { body: try { marked: { magic "M", n: byte }, word: text[..] ascii, raw: blob[..] } sized prefix byte }
- name: a compressed size in a header
  schema: |
    endian le
    record Main { header: { a: tetra, b: tetra }, a: text[..] via zlib sized header.a, b: wyde[..] via gzip sized header.b }
- name: peek at bits, signed numbers and text
  refusals: true
  schema: |
    bitorder lsb
    record Main {
      a: match peek bits(2) { 0 => x: { k: bits(2), r: bits(6) }, 3 => y: byte, _ => z: wyde be }
      b: match peek signed byte { -5..-1 => n: signed byte, _ => o: leb128 }
      c: match peek text[2] ascii { "ab" => p: text[term 0], _ => q: blob[2] }
    }
- name: an optional parameter, and a hidden count with no user
  refusals: true
  schema: |
    record Main(p: int?) { a: byte if p == undefined, b: byte if p == 3, _n: byte, c: blob[_n] if p == 4, d: byte if _n > 0 }
- name: one view inside another
  schema: |
    endian le
    open enum Tag: tetra { a, b }
    type Size(wide: bool) = octa as number if wide else tetra
    record Main { wide: byte as bool, a: (Size(wide) as Tag)[9], b: (Size(wide) as bigint)[9], c: (octa as Tag)[9] }
- name: padding that is cut short
  schema: |
    record Main { size: byte, body: blob[..] sized min(size, remaining), gap: align 4 or end }
- name: totals, counts and functions
  schema: |
    fn twice(n: int) = n * 2
    record Main { sizes: byte[prefix byte], data: blob[total(sizes, twice(it))], odd: byte = count(sizes, it & 1 == 1) }
- name: mapped values
  schema: |
    endian be
    enum Level: byte { low = 1, high = 2 }
    type Safe = wyde map it & 0x7F | it >> 8 << 7 back it & 0x7F | it >> 7 << 8
    record Main {
      volts: wyde map it / 10.0 back round(it * 10)
      year: byte map it + 1900 back it - 1900 where year == 2024
      level: byte map it + 1 back it - 1 as Level
      words: byte map it * 4 back it / 4
      data: blob[words]
      name: text[prefix Safe] if volts > 1.0
      big: octa map it + 1 back it - 1
      body: match year { 2024 => now: Safe[2] }
    }
- name: options
  schema: |
    type Name = text[prefix byte] if prefix byte
    record Main { names: Name[prefix byte], a: bits(3) if prefix bit, n: byte, b: blob[n] if prefix leb128, c: byte if a != undefined }
- name: integers with several forms
  schema: |
    endian be
    type Count = choose prefix byte { 0..199 => tag, 255 => octa, 200 => byte map it + 200 back it - 200, 201 => wyde }
    record Main {
      a: Count, b: Count where b > 70000, c: text[prefix Count], n: Count, d: blob[n]
      small: bits(4), other: bits(4)
      delta: choose small { 13 => byte map it + 13 back it - 13, 0..12 => tag }
      e: choose prefix byte { 0..127 => tag, 224..255 => tag map it - 256 back it + 256, 208 => i8 }
    }
- name: frames that end at a terminator
  schema: |
    record Main { a: ({ n: wyde be, data: blob[..] } via cobs sized term 0)[prefix byte], b: text[..] via slip sized term 0xC0, c: byte }
