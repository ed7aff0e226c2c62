// Finds rows exactly as interpolate's `PiecewiseEvaluator` does.
import { BOUNCE_SIDE, CYCLE_SIDE, POLYNOMIAL_SIDE } from "../src/simd/layout";
import { Spline } from "./records";
import {
  choose,
  doubleAt,
  firstLanes,
  intAt,
  minus,
  over,
  secondLanes,
  setDouble,
  setInt,
  splat,
  times,
} from "./vector";

/** Fewer samples in one row than this are not worth a loop of their own. */
export const SHORTEST_RUN = 8;
/** How many samples are taken one by one before looking for a run again. */
export const SCATTERED = 256;

export function repeats(spline: Spline): bool {
  return spline.before >= CYCLE_SIDE || spline.after >= CYCLE_SIDE;
}

/** Moves positions on repeating sides to within the knots, and counts the periods on `cycle` sides. */
export function wrap(spline: Spline, t: usize, wrapped: usize, counts: usize, n: i32): void {
  const first = splat(spline.first);
  const final = splat(spline.final);
  const period = minus(final, first);
  const before = i64x2.splat(spline.before);
  const after = i64x2.splat(spline.after);
  for (let at: usize = 0, end: usize = n << 3; at < end; at += 16) {
    const x = v128.load(t + at);
    const side = v128.or(v128.and(f64x2.lt(x, first), before), v128.and(f64x2.gt(x, final), after));
    const cycles = i64x2.eq(side, i64x2.splat(CYCLE_SIDE));
    const bounces = i64x2.eq(side, i64x2.splat(BOUNCE_SIDE));
    const turns = f64x2.floor(over(minus(x, first), period));
    const half = times(turns, splat(0.5));
    const mirrored = v128.and(bounces, f64x2.ne(minus(half, f64x2.floor(half)), splat(0)));
    const within = minus(x, times(turns, period));
    const moved = choose(mirrored, minus(final, minus(within, first)), within);
    v128.store(
      wrapped + at,
      choose(v128.or(cycles, bounces), f64x2.pmin(f64x2.pmax(moved, first), final), x),
    );
    v128.store(counts + at, v128.and(cycles, turns));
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
  } else low = nextUp(low);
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

function nextUp(x: f64): f64 {
  return reinterpret<f64>(reinterpret<i64>(x + 0) + (x < 0 ? -1 : 1));
}

/** One step without a branch settles nearly every bucket. */
function likelyRow(buckets: usize, breaks: usize, bucket: i32, x: f64): i32 {
  const row = intAt(buckets, bucket);
  return row + i32(x >= load<f64>(breaks + (row << 3), 8));
}

/** Locates pairs from `from` on, and stops at one that is outside the pieces or in a crowded bucket. */
function locateEasy(spline: Spline, x: usize, rows: usize, locals: usize, from: i32, n: i32): i32 {
  const first = splat(spline.first);
  const final = splat(spline.final);
  const scale = splat(spline.bucketScale);
  const breaks = spline.breaks;
  const buckets = spline.buckets;
  let i = from;
  for (; i < n; i += 2) {
    const at = x + (i << 3);
    const pair = v128.load(at);
    const clamped = f64x2.pmin(final, f64x2.pmax(first, pair));
    const bucket = i32x4.trunc_sat_f64x2_s_zero(times(minus(clamped, first), scale));
    const rowA = likelyRow(buckets, breaks, i32x4.extract_lane(bucket, 0), load<f64>(at));
    const rowB = likelyRow(buckets, breaks, i32x4.extract_lane(bucket, 1), load<f64>(at, 8));
    const endsA = v128.load(breaks + (rowA << 3));
    const endsB = v128.load(breaks + (rowB << 3));
    const low = firstLanes(endsA, endsB);
    if (i64x2.bitmask(v128.and(f64x2.ge(pair, low), f64x2.lt(pair, secondLanes(endsA, endsB)))) !== 3) break;
    store<i32>(rows + (i << 2), rowA);
    store<i32>(rows + (i << 2), rowB, 4);
    v128.store(locals + (i << 3), minus(pair, low));
  }
  return i;
}

/** The row and coordinate of each position, in any order. */
export function locateEach(spline: Spline, x: usize, rows: usize, locals: usize, n: i32): void {
  for (let i = 0; i < n; ) {
    i = locateEasy(spline, x, rows, locals, i, n);
    for (const end = min(i + 2, n); i < end; i++) {
      const row = rowOf(spline, doubleAt(x, i));
      setInt(rows, i, row);
      setDouble(locals, i, doubleAt(x, i) - originOf(spline, row));
    }
  }
}

/** The same for positions that are known to share `row`. */
export function locateRun(spline: Spline, row: i32, x: usize, rows: usize, locals: usize, n: i32): void {
  const origin = splat(originOf(spline, row));
  const allRows = i32x4.splat(row);
  for (let i = 0; i < n; i += 4) {
    v128.store(rows + (i << 2), allRows);
    v128.store(locals + (i << 3), minus(v128.load(x + (i << 3)), origin));
    v128.store(locals + (i << 3), minus(v128.load(x + (i << 3), 16), origin), 16);
  }
}

/** As `locateEach`, but quicker where neighbors share a row. */
export function locate(spline: Spline, x: usize, rows: usize, locals: usize, n: i32): void {
  for (let i = 0; i < n; ) {
    const row = rowOf(spline, doubleAt(x, i));
    let length = runLength(spline, row, x + (i << 3), n - i);
    if (isWorthwhile(length, i)) {
      locateRun(spline, row, x + (i << 3), rows + (i << 2), locals + (i << 3), length);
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
