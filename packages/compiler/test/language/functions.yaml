- name: a length is derived through a function
  schema: |
    fn twice(n: int) = n * 2
    fn room(n: int) = twice(n) + 1
    record Main { n: byte, data: blob[room(n)] }
  checks:
    - { input: { data: { hex: "010203" } }, hex: "01 010203" }
    - { input: { data: { hex: "0102" } }, error: { code: range } }

- name: constant arguments give a constant
  schema: |
    fn pad4(n: int) = (n + 3) / 4 * 4
    fn share(a: int, b: int) = b == 0 ? 0 : a / b
    const SIZE = pad4(1)
    record Head { tag: blob[pad4(2)] }
    record Main { n: byte, let size = sizeof(Head) + SIZE + share(n, 0) }
  checks:
    - { hex: "09", value: { n: 9, size: 8 } }

- name: an imported function sees its own file
  schema: |
    import { scaled as grown, Unit } from "./units.layout"
    const STEP = 1
    record Main { unit: Unit, n: byte, let size = grown(n, unit) }
  files:
    units.layout: |
      const STEP = 10
      enum Unit: byte { one, ten }
      fn scaled(n: int, unit: Unit) = unit == Unit.ten ? n * STEP : n
  checks:
    - { hex: "01 03", value: { unit: ten, n: 3, size: 30 } }

- name: an argument keeps its own `it`
  schema: |
    fn above(list: int[], limit: int) = count(list, it > limit)
    fn orHalf(x: float?) = x ?? 0.5
    record Main { a: byte[3], let pairs = total(a, above(a, it)), let x = orHalf(undefined) + orHalf(a[0]) }
  checks:
    - { hex: "010203", value: { a: [1, 2, 3], pairs: 3, x: 1.5 } }

- name: a function hides a built-in one, and fn is still a name
  schema: |
    fn round(n: int) = n + 1
    type fn = blob[..]
    record Main {
      fn: byte
      let next = round(fn)
      rest: try {
        fn sized (1)
      }
    }
  checks:
    - {
        hex: "01 aa",
        value: { fn: 1, next: 2, rest: { kind: fn, value: { hex: aa } } },
      }

- name: functions that call each other
  schema: |
    fn a(n: int) = b(n)
    fn b(n: int) = n == 0 ? 0 : a(n - 1)
  compileError: recursive-function

- name: a function has no position
  schema: |
    fn left() = remaining - 4
  compileError: misplaced

- name: a fault in a function that nothing calls
  schema: |
    fn f(n: int) = n + "a"
  compileError: wrong-operands

- name: a fault that an argument causes is at the call
  schema: |
    fn share(a: int, b: int) = a / b
    record Main { n: byte, let m = share(n, 0) }
  compileError: 2

- name: an argument of the wrong type
  schema: |
    fn f(n: int) = n
    const A = f("a")
  compileError: wrong-type

- name: an expansion that grows too large
  schema: |
    fn a(n: int) = n * n * n * n
    fn b(n: int) = a(a(a(n)))
    fn c(n: int) = b(b(b(n)))
  compileError: too-large
