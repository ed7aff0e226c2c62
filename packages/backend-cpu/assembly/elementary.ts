// Functions of a pair of doubles, within 1e-15 relative. Each gives NaN for an argument
// that it cannot treat so well, and the scalar form takes over.
import { choose, isNotANumber, minus, nanWhere, over, plus, splat, times, timesPlus } from "./vector";

/** Adding it rounds a double to a whole number, which then lies in the low bits. */
const ROUNDER = 6755399441055744.0;

// Leading bits whose product with a small whole number is exact, and the remainder.
const HALF_PI_HIGH = 1.5707963267341256;
const HALF_PI_LOW = 6.077100506506192e-11;
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** `a + b x + c x² + d x³`, in two halves that do not wait for each other. */
function quartet(x: v128, square: v128, a: f64, b: f64, c: f64, d: f64): v128 {
  return timesPlus(timesPlus(splat(d), x, splat(c)), square, timesPlus(splat(b), x, splat(a)));
}

/** The sine of `x` plus so many quarter turns, by Taylor series within an eighth of a turn. */
export function sine(x: v128, quarterTurns: v128): v128 {
  const rounded = timesPlus(x, splat(2 / Math.PI), splat(ROUNDER));
  const k = minus(rounded, splat(ROUNDER));
  const r = minus(minus(x, times(k, splat(HALF_PI_HIGH))), times(k, splat(HALF_PI_LOW)));
  const z = times(r, r);
  const z2 = times(z, z);
  const z4 = times(z2, z2);
  const oddTail = quartet(
    z,
    z2,
    -1.0 / 39916800,
    1.0 / 6227020800,
    -1.0 / 1307674368000,
    1.0 / 355687428096000,
  );
  const odd = timesPlus(oddTail, z4, quartet(z, z2, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880));
  const evenTail = quartet(z, z2, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000);
  const even = timesPlus(evenTail, z4, quartet(z, z2, -0.5, 1.0 / 24, -1.0 / 720, 1.0 / 40320));
  const quadrant = i64x2.add(rounded, quarterTurns);
  const isOdd = i64x2.neg(v128.and(quadrant, i64x2.splat(1)));
  const value = choose(isOdd, timesPlus(even, z, splat(1)), timesPlus(times(r, z), odd, r));
  const sign = v128.and(i64x2.shl(quadrant, 62), splat(-0));
  // This catches both a large `x` and one so near a multiple of π/2 that `r` has lost digits.
  const unsure = f64x2.le(f64x2.abs(r), times(f64x2.abs(x), splat(1.0 / 2097152)));
  return nanWhere(unsure, v128.xor(value, sign));
}

/** `e^(head + tail)` as `2^k e^r`, with a Taylor series for `e^r`. */
export function exponential(head: v128, tail: v128): v128 {
  const x = plus(head, tail);
  const rounded = timesPlus(x, splat(Math.LOG2E), splat(ROUNDER));
  const k = minus(rounded, splat(ROUNDER));
  const r = plus(minus(head, times(k, splat(LN2_HIGH))), minus(tail, times(k, splat(LN2_LOW))));
  const r2 = times(r, r);
  const r4 = times(r2, r2);
  let series = quartet(r, r2, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
  series = timesPlus(series, r4, quartet(r, r2, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880));
  series = timesPlus(series, r4, quartet(r, r2, 0.5, 1.0 / 6, 1.0 / 24, 1.0 / 120));
  const value = i64x2.add(plus(timesPlus(series, r2, r), splat(1)), i64x2.shl(rounded, 52));
  return nanWhere(v128.not(f64x2.le(f64x2.abs(x), splat(707))), value);
}

/** The leading 26 bits: a product of two such numbers is exact. */
function leading(x: v128): v128 {
  return v128.and(x, i64x2.splat(-1 << 27));
}

/**
 * `ln x`, or with `isPower`, `x^y` from the unrounded parts of that logarithm.
 * For `x = 2^k (1 + f)` it is `k ln 2 + 2 atanh(s)`, with `s = f / (2 + f)`.
 */
export function logarithmOrPower(x: v128, y: v128, isPower: bool): v128 {
  const exponent = i64x2.shr_u(i64x2.add(i64x2.sub(x, splat(Math.SQRT1_2)), splat(1)), 52);
  const k = minus(v128.or(exponent, splat(ROUNDER)), splat(ROUNDER + 1023));
  const f = minus(i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), splat(1)), splat(1));
  const s = over(f, plus(f, splat(2)));
  const z = times(s, s);
  const z2 = times(z, z);
  const z4 = times(z2, z2);
  let series = timesPlus(splat(2.0 / 21), z, splat(2.0 / 19));
  series = timesPlus(series, z4, quartet(z, z2, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17));
  series = timesPlus(series, z4, quartet(z, z2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9));
  // Since `2 s = f - s f`, the exact `f` can lead and the rounded `s` only correct it.
  const correction = minus(times(s, minus(f, times(z, series))), times(k, splat(LN2_LOW)));
  const whole = times(k, splat(LN2_HIGH));
  const isNormal = v128.and(f64x2.ge(x, splat(f64.MIN_NORMAL_VALUE)), f64x2.lt(x, splat(Infinity)));
  if (!isPower) return nanWhere(v128.not(isNormal), plus(whole, minus(f, correction)));

  const head = leading(plus(whole, f));
  const tail = times(y, minus(plus(minus(whole, head), f), correction));
  const isAccurate = v128.and(isNormal, f64x2.lt(f64x2.abs(tail), splat(0.5)));
  // Round operands may have an exact power, such as 10^5, which the host finds.
  const areRound = i64x2.eq(i64x2.shl(v128.or(x, y), 48), splat(0));
  const value = exponential(times(leading(y), head), timesPlus(minus(y, leading(y)), head, tail));
  return nanWhere(v128.or(areRound, v128.not(isAccurate)), value);
}

export function isSmallPower(exponent: f64): bool {
  return exponent === 2 || exponent === 3 || exponent === 4 || exponent === 0.5;
}

export function smallPower(x: v128, exponent: f64): v128 {
  const square = times(x, x);
  if (exponent === 2) return square;
  return exponent === 0.5 ? f64x2.abs(f64x2.sqrt(x)) : times(square, exponent === 3 ? x : square);
}

/** `a - q b` with no rounding, for a whole `q` below 2^26 that is within 1 of `a / b` and has its sign. */
function exactRest(a: v128, b: v128, q: v128): v128 {
  const rest = minus(minus(a, times(q, leading(b))), times(q, minus(b, leading(b))));
  return nanWhere(f64x2.ge(f64x2.abs(q), splat(67108864)), rest);
}

/** Python's `%`, or its `//` if `wantsQuotient`. */
export function flooredDivision(a: v128, b: v128, wantsQuotient: bool): v128 {
  const q = f64x2.trunc(over(a, b));
  const rest = exactRest(a, b, q);
  const sign = v128.and(b, splat(-0));
  const overshot = f64x2.lt(v128.xor(rest, sign), splat(0));
  if (!wantsQuotient) return v128.or(f64x2.abs(plus(rest, v128.and(overshot, b))), sign);
  const quotient = minus(q, v128.and(overshot, splat(1)));
  return nanWhere(isNotANumber(rest), choose(f64x2.eq(quotient, splat(0)), sign, quotient));
}
