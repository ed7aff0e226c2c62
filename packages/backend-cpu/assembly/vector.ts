// Short names for arithmetic on pairs of doubles, and for array access. The build inlines them all.

export function splat(x: f64): v128 {
  return f64x2.splat(x);
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** `a * b + c`, rounded twice as in JavaScript. */
export function timesPlus(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

export function choose(mask: v128, ifSet: v128, ifClear: v128): v128 {
  return v128.bitselect(ifSet, ifClear, mask);
}

/** A lane of ones is a NaN. */
export function nanWhere(mask: v128, x: v128): v128 {
  return v128.or(mask, x);
}

export function isNotANumber(x: v128): v128 {
  return f64x2.ne(x, x);
}

export function doubleAt(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

export function setDouble(array: usize, index: i32, value: f64): void {
  store<f64>(array + (index << 3), value);
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

export function fill(out: usize, n: i32, value: f64): void {
  const pair = splat(value);
  for (let at = out, end = out + (n << 3); at < end; at += 64) {
    v128.store(at, pair);
    v128.store(at, pair, 16);
    v128.store(at, pair, 32);
    v128.store(at, pair, 48);
  }
}

/** Unlike other loops, it writes nothing past the end. */
export function copy(from: usize, to: usize, n: i32): void {
  for (let at: usize = 0, end: usize = (n & ~1) << 3; at < end; at += 16)
    v128.store(to + at, v128.load(from + at));
  setDouble(to, n - 1, doubleAt(from, n - 1));
}

/** Whether either sign bit is set. */
export function anyLane(mask: v128): bool {
  return i64x2.bitmask(mask) !== 0;
}

export function firstLanes(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 0, 2);
}

export function secondLanes(a: v128, b: v128): v128 {
  return f64x2.shuffle(a, b, 1, 3);
}
