// Finds rows exactly as interpolate's `PiecewiseEvaluator` does.
import { BOUNCE_SIDE, CYCLE_SIDE, POLYNOMIAL_SIDE } from "../src/simd/layout";
import { Spline } from "./records";
import { doubleAt, intAt, minus, setDouble, setInt, splat } from "./vector";

/** Fewer samples in one row than this are not worth a loop of their own. */
export const SHORTEST_RUN = 8;
/** How many samples are taken one by one before looking for a run again. */
export const SCATTERED = 128;

export function repeats(spline: Spline): bool {
  return spline.before >= CYCLE_SIDE || spline.after >= CYCLE_SIDE;
}

/** Moves positions on repeating sides to within the knots, and counts the periods on `cycle` sides. */
export function wrap(spline: Spline, t: usize, wrapped: usize, counts: usize, n: i32): void {
  const first = spline.first;
  const final = spline.final;
  const period = final - first;
  for (let i = 0; i < n; i++) {
    let x = doubleAt(t, i);
    let count = 0.0;
    const side = x < first ? spline.before : x > final ? spline.after : POLYNOMIAL_SIDE;
    if (side >= CYCLE_SIDE) {
      const turns = floor((x - first) / period);
      x -= turns * period;
      if (side !== BOUNCE_SIDE) count = turns;
      else if (turns - 2 * floor(turns * 0.5) !== 0) x = final - (x - first);
      if (x < first) x = first;
      if (x > final) x = final;
    }
    setDouble(wrapped, i, x);
    setDouble(counts, i, count);
  }
}

function bisect(breaks: usize, x: f64, from: i32, to: i32): i32 {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (doubleAt(breaks, middle) <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function rowOf(spline: Spline, x: f64): i32 {
  if (x >= spline.first && x < spline.final) {
    const bucket = i32((x - spline.first) * spline.bucketScale);
    return bisect(spline.breaks, x, intAt(spline.buckets, bucket), intAt(spline.buckets, bucket + 1));
  }
  if (x === spline.final) return spline.pieces;
  if (x < spline.first && spline.before === POLYNOMIAL_SIDE) return spline.pieces + 1;
  if (x > spline.final && spline.after === POLYNOMIAL_SIDE) return spline.pieces + 2;
  return spline.pieces + 3;
}

/** Where a row's coordinate is 0. */
export function originOf(spline: Spline, row: i32): f64 {
  return row === spline.pieces + 1 ? spline.first : doubleAt(spline.breaks, min(row, spline.pieces));
}

/** How many of the leading positions are in `row`, as the first is. It may count too few, never too many. */
export function runLength(spline: Spline, row: i32, x: usize, n: i32): i32 {
  if (row === spline.pieces || row === spline.pieces + 3) return 1;
  let low = originOf(spline, row);
  let high = Infinity;
  if (row < spline.pieces) high = doubleAt(spline.breaks, row + 1);
  else if (row === spline.pieces + 1) {
    high = low;
    low = -Infinity;
  } else low = after(low);
  const lows = splat(low);
  const highs = splat(high);
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = v128.load(x + (i << 3));
    const b = v128.load(x + (i << 3), 16);
    const aInside = v128.and(f64x2.ge(a, lows), f64x2.lt(a, highs));
    if (i64x2.bitmask(v128.and(aInside, v128.and(f64x2.ge(b, lows), f64x2.lt(b, highs)))) !== 3) break;
  }
  while (i < n && doubleAt(x, i) >= low && doubleAt(x, i) < high) i++;
  return i;
}

/** The next double up. */
function after(x: f64): f64 {
  return reinterpret<f64>(reinterpret<i64>(x + 0) + (x < 0 ? -1 : 1));
}

/** The row and coordinate of each position, in any order. */
export function locateEach(spline: Spline, x: usize, rows: usize, locals: usize, n: i32): void {
  const first = spline.first;
  const final = spline.final;
  const scale = spline.bucketScale;
  const breaks = spline.breaks;
  const buckets = spline.buckets;
  for (let i = 0; i < n; i++) {
    // The inner loop makes no calls, which keeps its values in registers.
    for (; i < n; i++) {
      const position = doubleAt(x, i);
      if (!(position >= first && position < final)) break;
      let row = intAt(buckets, i32((position - first) * scale));
      // One step without a branch settles nearly every bucket; crowded ones are bisected.
      row += i32(position >= doubleAt(breaks, row + 1));
      if (position >= doubleAt(breaks, row + 1)) break;
      setInt(rows, i, row);
      setDouble(locals, i, position - doubleAt(breaks, row));
    }
    if (i === n) return;
    const row = rowOf(spline, doubleAt(x, i));
    setInt(rows, i, row);
    setDouble(locals, i, doubleAt(x, i) - originOf(spline, row));
  }
}

/** As `locateEach`, but quicker where neighbors share a row. */
export function locate(spline: Spline, x: usize, rows: usize, locals: usize, n: i32): void {
  for (let i = 0; i < n; ) {
    const row = rowOf(spline, doubleAt(x, i));
    let length = runLength(spline, row, x + (i << 3), n - i);
    if (isWorthwhile(length, i)) {
      const origin = splat(originOf(spline, row));
      const pair = i32x4.splat(row);
      for (let k = i; k < i + length; k += 2) {
        v128.store64_lane(rows + (k << 2), pair, 0);
        v128.store(locals + (k << 3), minus(v128.load(x + (k << 3)), origin));
      }
    } else {
      length = min(SCATTERED, n - i);
      locateEach(spline, x + (i << 3), rows + (i << 2), locals + (i << 3), length);
    }
    i += length;
  }
}

/** A short run at the start of a block may be only the tail of a long one. */
export function isWorthwhile(length: i32, at: i32): bool {
  return length >= (at === 0 ? 1 : SHORTEST_RUN);
}
