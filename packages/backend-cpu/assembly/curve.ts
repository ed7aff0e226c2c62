import { solveBeziers } from "./bezier";
import {
  isWorthwhile,
  locateEach,
  locateRun,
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
import { choose, doubleAt, splat, timesPlus } from "./vector";

export function limit(spline: Spline, values: usize, n: i32): void {
  if (spline.min === -Infinity && spline.max === Infinity) return;
  const low = splat(spline.min);
  const high = splat(spline.max);
  for (let at = values, end = values + (n << 3); at < end; at += 16) {
    v128.store(at, f64x2.pmin(f64x2.pmax(v128.load(at), low), high));
  }
}

/** Adds what each repeat of a `cycle` side gains over the one before. */
export function addRepeats(spline: Spline, counts: usize, out: usize, n: i32): void {
  const before = v128.load64_splat(coefficientsOf(spline, spline.pieces + 1));
  const after = v128.load64_splat(coefficientsOf(spline, spline.pieces + 2));
  for (let at: usize = 0, end: usize = n << 3; at < end; at += 16) {
    const count = v128.load(counts + at);
    const value = v128.load(out + at);
    const gain = choose(f64x2.lt(count, splat(0)), before, after);
    v128.store(out + at, choose(f64x2.eq(count, splat(0)), value, timesPlus(count, gain, value)));
  }
}

function sampleRun(spline: Spline, row: i32, x: usize, out: usize, n: i32): void {
  if (spline.handles !== 0 && doubleAt(spline.handles, 2 * row) >= -Infinity) {
    locateRun(spline, row, x, scratch(ROWS), scratch(LOCALS), n);
    solveBeziers(spline, scratch(ROWS), scratch(LOCALS), n);
    evaluateRow(spline, row, 0, scratch(LOCALS), out, n);
  } else evaluateRow(spline, row, originOf(spline, row), x, out, n);
}

function sampleScattered(spline: Spline, x: usize, out: usize, n: i32): void {
  locateEach(spline, x, scratch(ROWS), scratch(LOCALS), n);
  if (spline.handles !== 0) solveBeziers(spline, scratch(ROWS), scratch(LOCALS), n);
  evaluateEach(spline, scratch(ROWS), scratch(LOCALS), out, n);
}

/** Samples a spline that has no live terms, before its limits. */
export function sampleCurve(spline: Spline, t: usize, out: usize, n: i32): void {
  const x = repeats(spline) ? scratch(WRAPPED) : t;
  if (repeats(spline)) wrap(spline, t, x, scratch(REPEATS), n);
  for (let i = 0; i < n; ) {
    const row = rowOf(spline, doubleAt(x, i));
    let length = runLength(spline, row, x + (i << 3), n - i);
    if (isWorthwhile(length, i)) sampleRun(spline, row, x + (i << 3), out + (i << 3), length);
    else {
      length = min(SCATTERED, n - i);
      sampleScattered(spline, x + (i << 3), out + (i << 3), length);
    }
    i += length;
  }
  if (repeats(spline)) addRepeats(spline, scratch(REPEATS), out, n);
}
