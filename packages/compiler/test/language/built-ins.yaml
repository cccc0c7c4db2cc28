- name: rounding in each direction
  schema: |
    const HALF = round(2.5)
    record Main {
      n: i8
      let near = round(n / 2.0)
      let down = floor(n / 4.0)
      let up = ceil(n / 4.0)
      let same = round(n) + HALF
    }
  checks:
    - { hex: "05", value: { n: 5, near: 3, down: 1, up: 2, same: 8 } }
    - { hex: "fb", value: { n: -5, near: -3, down: -2, up: -1, same: -2 } }
    - { hex: "ff", value: { n: -1, near: -1, down: -1, up: 0, same: 2 } }

- name: a float too large to round
  schema: |
    record Main { n: byte, let big = n == 0 ? 0 : round(1e300) }
  checks:
    - { hex: "00", value: { n: 0, big: 0 } }
    - { hex: "01", error: { code: invalid, path: big } }

- name: text cannot be rounded
  schema: |
    record Main { let n = round("1") }
  compileError: wrong-type

- name: sums and counts over records
  schema: |
    record Main {
      marked: byte = count(runs, it.mark == 1)
      runs: { mark: byte, size: byte }[2]
      data: blob[total(runs, it.size * 2)]
      let mean = total(data, it / 2.0)
    }
  checks:
    - hex: "01 0101 0000 0304"
      value:
        {
          marked: 1,
          runs: [{ mark: 1, size: 1 }, { mark: 0, size: 0 }],
          data: { hex: "0304" },
          mean: 3.5,
        }
    - {
        input:
          {
            runs: [{ mark: 1, size: 1 }, { mark: 1, size: 1 }],
            data: { hex: "03" },
          },
        error: { code: length, path: data },
      }

- name: a total is exact
  schema: |
    record Main { all: octa be[2], let sum = total(all, it) as bigint }
  checks:
    - hex: "ffffffffffffffff 0000000000000002"
      value:
        {
          all: [{ bigint: "18446744073709551615" }, { bigint: "2" }],
          sum: { bigint: "18446744073709551617" },
        }

- name: a total needs numbers
  schema: |
    record Main { a: byte[2], let n = total(a, it > 1) }
  compileError: wrong-type
