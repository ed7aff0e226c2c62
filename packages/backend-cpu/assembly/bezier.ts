// interpolate's `solveBezierParameter`, two samples at a time and with the same roundings. Each stage
// passes over many samples, so that their divisions overlap instead of waiting for one another.
import * as host from "./host";
import { Spline } from "./records";
import { BEZIER, scratch } from "./scratch";
import {
  anyLane,
  choose,
  firstLanes,
  intAt,
  minus,
  over,
  plus,
  secondLanes,
  setInt,
  splat,
  times,
  timesPlus,
} from "./vector";

/** `c1 t + c2 t² + c3 t³ = target` for two samples, whose parameter is then `anchor + side * t`. */
@unmanaged
class Equation {
  c1: v128;
  c2: v128;
  c3: v128;
  target: v128;
  anchor: v128;
  side: v128;
  t: v128;
  low: v128;
  high: v128;
  unsolved: v128;
}

const EQUATION_BYTES = i32(offsetof<Equation>());
/** Samples whose equations fit in the fastest cache. */
const BATCH = 128;

/** Expands the cubic about whichever of 0, 1/2 and 1 is nearest. */
function pose(spline: Spline, rows: usize, locals: usize, equations: usize, n: i32): void {
  const one = splat(1);
  for (let i = 0; i < n; i += 2) {
    const equation = changetype<Equation>(equations + (i >> 1) * EQUATION_BYTES);
    const handlesA = v128.load(spline.handles + (intAt(rows, i) << 4));
    const handlesB = v128.load(spline.handles + (intAt(rows, i + 1) << 4));
    const breaksA = v128.load(spline.breaks + (intAt(rows, i) << 3));
    const breaksB = v128.load(spline.breaks + (intAt(rows, i + 1) << 3));
    const x1 = firstLanes(handlesA, handlesB);
    const x2 = secondLanes(handlesA, handlesB);
    const local = v128.load(locals + (i << 3));
    const u = over(local, minus(secondLanes(breaksA, breaksB), firstLanes(breaksA, breaksB)));

    const rest = minus(one, x1);
    const skew = minus(x2, rest);
    const offset = minus(minus(u, splat(0.5)), times(splat(0.375), skew));
    const late = f64x2.gt(u, splat(0.75));
    const outer = v128.or(late, f64x2.lt(u, splat(0.25)));
    const sign = v128.and(choose(outer, late, offset), splat(-0));
    const near = choose(late, minus(one, x2), x1);
    const outerC2 = times(splat(3), minus(choose(late, rest, x2), plus(near, near)));
    const isBezier = f64x2.eq(x1, x1);
    const target = choose(outer, f64x2.pmin(u, minus(one, u)), f64x2.abs(offset));
    equation.c1 = choose(outer, times(splat(3), near), times(splat(0.75), plus(rest, x2)));
    equation.c2 = choose(outer, outerC2, v128.xor(sign, times(splat(-1.5), skew)));
    equation.c3 = minus(splat(4), times(splat(3), plus(rest, x2)));
    equation.target = target;
    equation.anchor = choose(isBezier, choose(outer, v128.and(late, one), splat(0.5)), local);
    equation.side = v128.or(sign, one);
    equation.low = splat(0);
    equation.high = choose(outer, splat(0.64), splat(0.42));
    equation.unsolved = v128.and(isBezier, f64x2.gt(target, splat(0)));
  }
}

/** Starts from the root of the quadratic part, or of the cubic term where that dominates. */
function guess(equations: usize, end: usize): void {
  for (let at = equations; at < end; at += EQUATION_BYTES) {
    const equation = changetype<Equation>(at);
    const c1 = equation.c1;
    const twice = plus(equation.target, equation.target);
    const square = timesPlus(c1, c1, times(times(splat(4), equation.c2), equation.target));
    let t = over(twice, plus(c1, f64x2.sqrt(f64x2.pmax(square, splat(0)))));
    const flat = f64x2.gt(times(times(times(equation.c3, t), t), t), twice);
    if (anyLane(flat)) {
      const cube = over(equation.target, equation.c3);
      t = choose(
        flat,
        f64x2(host.cbrt(f64x2.extract_lane(cube, 0)), host.cbrt(f64x2.extract_lane(cube, 1))),
        t,
      );
    }
    equation.t = v128.and(equation.unsolved, f64x2.pmin(t, equation.high));
  }
}

/** One step of Halley's method, kept within a bracket. Returns whether any sample needs another. */
function refine(equations: usize, end: usize): bool {
  let anyUnsolved = splat(0);
  for (let at = equations; at < end; at += EQUATION_BYTES) {
    const equation = changetype<Equation>(at);
    if (!anyLane(equation.unsolved)) continue;
    const t = equation.t;
    const c2 = equation.c2;
    const residual = minus(
      times(timesPlus(timesPlus(equation.c3, t, c2), t, equation.c1), t),
      equation.target,
    );
    const bend = timesPlus(times(splat(3), equation.c3), t, c2);
    const slope = timesPlus(plus(bend, c2), t, equation.c1);
    const step = over(times(residual, slope), minus(times(slope, slope), times(residual, bend)));
    let next = minus(t, v128.and(equation.unsolved, step));
    const unsolved = v128.andnot(equation.unsolved, f64x2.le(f64x2.abs(step), times(splat(4e-6), t)));
    const below = f64x2.lt(residual, splat(0));
    const low = choose(below, t, equation.low);
    const high = choose(below, equation.high, t);
    const strayed = v128.andnot(unsolved, v128.and(f64x2.gt(next, low), f64x2.lt(next, high)));
    if (anyLane(strayed)) next = choose(strayed, times(plus(low, high), splat(0.5)), next);
    equation.t = next;
    equation.low = low;
    equation.high = high;
    equation.unsolved = unsolved;
    anyUnsolved = v128.or(anyUnsolved, unsolved);
  }
  return anyLane(anyUnsolved);
}

/** Replaces the coordinate of each sample on a Bézier piece with the parameter at which it gets there. */
export function solveBeziers(spline: Spline, rows: usize, locals: usize, n: i32): void {
  setInt(rows, n, spline.pieces);
  const equations = scratch(BEZIER);
  for (let from = 0; from < n; from += BATCH) {
    const length = min(BATCH, n - from);
    const end = equations + ((length + 1) >> 1) * EQUATION_BYTES;
    let out = locals + (from << 3);
    pose(spline, rows + (from << 2), out, equations, length);
    guess(equations, end);
    for (let round = 0; round < 64; round++) if (!refine(equations, end)) break;
    for (let at = equations; at < end; at += EQUATION_BYTES, out += 16) {
      const equation = changetype<Equation>(at);
      v128.store(out, timesPlus(equation.side, equation.t, equation.anchor));
    }
  }
}
