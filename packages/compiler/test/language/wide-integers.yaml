- name: each order and sign
  schema: |
    endian be
    record Main { a: u128 le, b: i128, let low = a & 255, let sum = a + b as bigint }
  checks:
    - hex: "0500000000000000 0100000000000000 ffffffffffffffff ffffffffffffff00"
      value:
        {
          a: { bigint: "18446744073709551621" },
          b: { bigint: "-256" },
          low: 5,
          sum: { bigint: "18446744073709551365" },
        }
    - { input: { a: -1, b: 0 }, error: { code: range, path: a } }
    - {
        input: { a: 0, b: { bigint: "0x80000000000000000000000000000000" } },
        error: { code: range, path: b },
      }
    - {
        hex: "0500000000000000 0100000000000000 ff",
        error: { code: truncated, path: b, offset: 16 },
      }

- name: the ends of 256 bits
  schema: |
    record Main { a: u256 be[1], b: i256 le, let size = sizeof(u256) }
  checks:
    - hex: "ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffff 0000000000000000 0000000000000000 0000000000000000 0000000000000080"
      value:
        a:
          [
            {
              bigint: "0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff",
            },
          ]
        b:
          {
            bigint: "-57896044618658097711785492504343953926634992332820282019728792003956564819968",
          }
        size: 32

- name: a wide prefix and a wide size
  schema: |
    endian le
    record Main { n: u128, a: blob[..] sized n, b: text[prefix i128] }
  checks:
    - {
        input: { a: { hex: aa }, b: c },
        hex: "0100000000000000 0000000000000000 aa 0100000000000000 0000000000000000 63",
      }

- name: a schema's own i256 wins
  schema: |
    type i256 = byte
    record Main { a: i256, let size = sizeof(i256) }
  checks:
    - { hex: "07", value: { a: 7, size: 1 } }
