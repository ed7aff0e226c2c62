import { solveBeziers } from "./bezier";
import {
  isWorthwhile,
  locate,
  locateEach,
  originOf,
  repeats,
  rowOf,
  runLength,
  SCATTERED,
  wrap,
} from "./locate";
import { coefficientsOf, evaluateEach, evaluateRow } from "./polynomial";
import { Spline } from "./records";
import { LOCALS, REPEATS, ROWS, scratch, WRAPPED } from "./scratch";
import { doubleAt, setDouble, splat } from "./vector";

export function hasLimits(spline: Spline): bool {
  return spline.min > -Infinity || spline.max < Infinity;
}

export function limit(spline: Spline, values: usize, n: i32): void {
  if (!hasLimits(spline)) return;
  const low = splat(spline.min);
  const high = splat(spline.max);
  for (let at = values, end = values + (n << 3); at < end; at += 16) {
    v128.store(at, f64x2.pmin(f64x2.pmax(v128.load(at), low), high));
  }
}

/** Adds what each repeat of a `cycle` side gains over the one before. */
export function addRepeats(spline: Spline, counts: usize, out: usize, n: i32): void {
  const before = load<f64>(coefficientsOf(spline, spline.pieces + 1));
  const after = load<f64>(coefficientsOf(spline, spline.pieces + 2));
  for (let i = 0; i < n; i++) {
    const count = doubleAt(counts, i);
    if (count !== 0) setDouble(out, i, doubleAt(out, i) + count * (count < 0 ? before : after));
  }
}

function samplePolynomials(spline: Spline, x: usize, out: usize, n: i32): void {
  for (let i = 0; i < n; ) {
    const row = rowOf(spline, doubleAt(x, i));
    let length = runLength(spline, row, x + (i << 3), n - i);
    if (isWorthwhile(length, i)) {
      evaluateRow(spline, row, originOf(spline, row), x + (i << 3), out + (i << 3), length);
    } else {
      length = min(SCATTERED, n - i);
      locateEach(spline, x + (i << 3), scratch(ROWS), scratch(LOCALS), length);
      evaluateEach(spline, scratch(ROWS), scratch(LOCALS), out + (i << 3), length);
    }
    i += length;
  }
}

/** Samples a spline that has no live terms, before its limits. */
export function sampleCurve(spline: Spline, t: usize, out: usize, n: i32): void {
  const x = repeats(spline) ? scratch(WRAPPED) : t;
  if (repeats(spline)) wrap(spline, t, x, scratch(REPEATS), n);
  if (spline.handles === 0) {
    samplePolynomials(spline, x, out, n);
  } else {
    locate(spline, x, scratch(ROWS), scratch(LOCALS), n);
    solveBeziers(spline, scratch(ROWS), scratch(LOCALS), n);
    evaluateEach(spline, scratch(ROWS), scratch(LOCALS), out, n);
  }
  if (repeats(spline)) addRepeats(spline, scratch(REPEATS), out, n);
}
