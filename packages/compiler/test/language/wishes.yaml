- name: a header record follows its body
  schema: |
    endian be
    record Head { version: byte, op: byte, signed: byte as bool, size: wyde }
    record Main {
      head: Head
      body: match head.op { 7 => name: text[..], 8 => quit: void, 9..12 => raw: blob[..] } sized head.size
      mac: blob[2] if head.signed
    }
  checks:
    - {
        input: { head: { version: 3 }, body: { kind: name, value: hi } },
        hex: "03 07 00 0002 6869",
      }
    - {
        input:
          {
            head: { version: 3, op: 7, signed: false, size: 2 },
            body: { kind: quit },
            mac: { hex: beef },
          },
        hex: "03 08 01 0000 beef",
      }
    - {
        input:
          {
            head: { version: 3, op: 10 },
            body: { kind: raw, value: { hex: ff } },
          },
        hex: "03 0a 00 0001 ff",
      }
    - {
        input: { head: { version: 3, size: 70000 }, body: { kind: quit } },
        hex: "03 08 00 0000",
      }
    - {
        input:
          { head: { version: 3 }, body: { kind: raw, value: { hex: ff } } },
        error: { code: type, path: body },
      }
    - {
        input:
          {
            head: { version: 3, op: 7 },
            body: { kind: raw, value: { hex: ff } },
          },
        error: { code: invalid, path: body },
      }
    - { input: { body: { kind: quit } }, error: { code: type, path: head } }
    - {
        input: { head: 5, body: { kind: quit } },
        error: { code: type, path: head },
      }

- name: a path of several steps, to a wide field, in a record that may be left out
  schema: |
    record Sizes { words: octa le }
    record Head { magic "H", sizes: Sizes }
    record Main { head: Head, data: wyde le[head.sizes.words * 2 + 1] }
  checks:
    - { input: { data: [1, 2, 3] }, hex: "48 0100000000000000 0100 0200 0300" }
    - {
        input: { head: { sizes: { words: { bigint: "4" } } }, data: [1] },
        hex: "48 0000000000000000 0100",
      }
    - { input: { data: [1, 2] }, error: { code: length, path: data } }

- name: a length that its field cannot hold names that field
  schema: |
    record Main { head: { n: bits(2), rest: bits(6) default 0 }, data: blob[head.n] }
  checks:
    - { input: { data: { hex: "010203" } }, hex: "c0 010203" }
    - {
        input: { data: { hex: "01020304" } },
        error: { code: range, path: head.n },
      }

- name: a size is kept while padding can fill it, and so is a default
  schema: |
    record Main { head: { room: byte default 3 }, slot: { name: text[term 0], pad .. } sized head.room }
  checks:
    - { input: { slot: { name: a } }, hex: "03 610000" }
    - { input: { head: { room: 5 }, slot: { name: a } }, hex: "05 6100000000" }
    - {
        input: { head: { room: 2 }, slot: { name: abcd } },
        hex: "05 6162636400",
      }

- name: filled text keeps its room through a path
  schema: |
    record Main { head: { room: byte }, name: text[head.room] fill 0x20 }
  checks:
    - { input: { head: { room: 3 }, name: a }, hex: "03 612020" }
    - { input: { head: { room: 3 }, name: abcd }, hex: "04 61626364" }

- name: two users of one path must agree
  schema: |
    record Main { head: { n: byte }, a: blob[head.n], b: { x: blob[..], pad .. } sized head.n, c: blob[head.n] }
  checks:
    - {
        input:
          {
            head: { n: 3 },
            a: { hex: aa },
            b: { x: { hex: bb } },
            c: { hex: cc },
          },
        hex: "01 aa bb cc",
      }
    - {
        input: { a: { hex: aa }, b: { x: { hex: bb } }, c: { hex: ccdd } },
        error: { code: length, path: c },
      }

- name: a header's own checks see the derived value
  schema: |
    record Head { n: byte where n >= 2, twice: byte = n * 2 }
    record Main { head: Head, data: text[..] sized head.n }
  checks:
    - { input: { data: abc }, hex: "03 06 616263" }
    - { input: { data: a }, error: { code: invalid, path: head.n } }

- name: a path that chooses between two types is still required
  schema: |
    record Main { head: { wide: byte as bool }, a: byte if head.wide, b: wyde be if head.wide else byte }
  checks:
    - {
        input: { head: {}, a: 1, b: 2 },
        error: { code: type, path: head.wide },
      }
    - {
        input: { head: { wide: false }, a: 1, b: 2 },
        error: { code: invalid, path: a },
      }

- name: each item has its own header
  schema: |
    record Item { head: { id: byte, n: leb128 }, value: text[..] sized head.n }
    record Main { items: Item[..] }
  checks:
    - {
        input:
          {
            items:
              [
                { head: { id: 1 }, value: ab },
                { head: { id: 2, n: 9 }, value: "" },
                { head: { id: 3, n: 1 }, value: c },
              ],
          },
        hex: "01 02 6162 02 00 03 01 63",
      }

- name: a chain of lets, from a hidden field
  schema: |
    record Main { _words: byte, let _bytes = _words * 2, let _rest = _bytes - 1, data: blob[_rest] }
  checks:
    - { hex: "02 aabbcc", value: { data: { hex: aabbcc } } }

- name: a size that counts its own varint is the smallest that fits
  schema: |
    record Main { size: leb128, id: byte, body: byte[size - sizeof(size) - sizeof(id)] }
  checks:
    - { input: { id: 9, body: [1] }, hex: "03 09 01" }
    - { input: { size: 300, id: 9, body: [] }, hex: "02 09" }

- name: arguments are derived from what the callee's input shows
  schema: |
    record Named(n: int, noted: bool, op: int) { name: text[n + 1], note: byte if noted, rest: Rest(op) }
    type Rest(op: int) = match op { 1 => none: void, 2 => one: byte }
    record Main { n: byte, noted: byte as bool, head: { op: byte }, named: Named(n, noted, head.op) }
  checks:
    - {
        input: { named: { name: ab, note: 5, rest: { kind: one, value: 6 } } },
        hex: "01 01 02 6162 05 06",
      }
    - {
        input:
          {
            n: 4,
            noted: true,
            head: { op: 2 },
            named: { name: a, rest: { kind: none } },
          },
        hex: "00 00 01 61",
      }

- name: a table of records keeps what else it says
  schema: |
    record Entry { id: byte, size: byte }
    record Main { n: byte, table: Entry[n], parts: (text[..] sized table[index].size)[n] }
  checks:
    - {
        input: { table: [{ id: 7 }, { id: 8, size: 9 }], parts: [ab, c] },
        hex: "02 0702 0801 6162 63",
      }
    - {
        input: { table: [{ id: 7 }, { id: 8 }], parts: [ab] },
        error: { code: length, path: parts },
      }
    - {
        input: { table: [{ id: 7 }], parts: [ab, c] },
        error: { code: length, path: parts },
      }

- name: a table that is wholly derived grows and shrinks with its user
  schema: |
    record Main { head: { n: byte }, table: { size: byte, op: byte }[head.n], parts: (match table[index].op { 1 => t: text[..], 2 => v: void } sized table[index].size)[head.n] }
  checks:
    - {
        input: { parts: [{ kind: t, value: ab }, { kind: v }] },
        hex: "02 0201 0002 6162",
      }
    - {
        input:
          {
            head: { n: 2 },
            table: [{ size: 2, op: 1 }, { size: 0, op: 2 }],
            parts: [{ kind: v }],
          },
        hex: "01 0002",
      }

- name: the flag that says that more follow
  schema: |
    record Link { head: { more: bit, label: bits(7) } }
    record Main { links: Link[until !it.head.more] }
  checks:
    - {
        input:
          {
            links:
              [
                { head: { label: 1 } },
                { head: { more: false, label: 2 } },
                { head: { more: true, label: 3 } },
              ],
          },
        hex: "81 82 03",
      }
    - {
        hex: "81 02",
        value:
          {
            links:
              [
                { head: { more: true, label: 1 } },
                { head: { more: false, label: 2 } },
              ],
          },
      }

- name: an offset in a header is a wish
  schema: |
    record Head { at: byte, size: byte }
    record Main { head: Head, title: text[term 0], data: blob[head.size] at head.at if head.at != 0 }
  checks:
    - { input: { title: a, data: { hex: ccdd } }, hex: "04 02 6100 ccdd" }
    - {
        input: { head: { at: 5, size: 1 }, title: a, data: { hex: cc } },
        hex: "05 01 6100 00 cc",
      }
    - {
        input: { head: { at: 4, size: 1 }, title: abc, data: { hex: cc } },
        hex: "06 01 61626300 cc",
      }
    - { input: { head: { at: 4, size: 1 }, title: a }, hex: "00 01 6100" }

- name: tables of offsets and sizes
  schema: |
    record Main { n: byte, starts: byte[n], sizes: byte[n], strips: (blob[sizes[index]] at starts[index])[n] }
  checks:
    - {
        input: { strips: [{ hex: aa }, { hex: bbcc }] },
        hex: "02 0506 0102 aa bbcc",
      }
    - {
        input:
          {
            starts: [7, 5],
            sizes: [1, 2],
            strips: [{ hex: aa }, { hex: bbcc }],
          },
        hex: "02 0705 0102 bbcc aa",
      }
    - {
        input: { starts: [3], sizes: [1], strips: [{ hex: aa }, { hex: bb }] },
        hex: "02 0506 0101 aa bb",
      }

- name: a directory whose entries name their targets
  schema: |
    record Entry { name: text[1], at: byte }
    record Main { n: byte, entries: Entry[n], files: (text[term 0] at entries[index].at)[n] }
  checks:
    - {
        input: { entries: [{ name: a }, { name: b }], files: [x, y] },
        hex: "02 6105 6207 7800 7900",
      }
    - {
        input: { entries: [{ name: a }], files: [x, y] },
        error: { code: length, path: files },
      }

- name: with no wish, padding that is given counts
  schema: |
    record Main { head: { n: byte }, slot: { v: byte, rest: pad .. } sized head.n }
  checks:
    - { input: { slot: { v: 7, rest: { hex: "0102" } } }, hex: "03 07 0102" }

- name: a length that is not derived names its fields
  schema: |
    record Main { head: { w: byte }, h: byte, let area = head.w * h, pixels: blob[area] }
  checks:
    - input: { head: { w: 2 }, h: 2, pixels: { hex: aa } }
      error:
        {
          code: length,
          path: pixels,
          reason: "expected 4 bytes, got 1: `head.w` and `h` are not derived from this length, so give values that fit it",
        }
