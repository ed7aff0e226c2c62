// interpolate's `solveBezierParameter`, two samples at a time and with the same roundings. Each stage
// passes over many samples, so that their divisions overlap instead of waiting for one another.
import * as host from "./host";
import { Spline } from "./records";
import { BEZIER, scratch } from "./scratch";
import {
  anyLane,
  choose,
  firstLanes,
  isNotANumber,
  minus,
  nanWhere,
  over,
  plus,
  secondLanes,
  setInt,
  splat,
  times,
  timesPlus,
} from "./vector";

/** Two Béziers as `c1 t + c2 t² + c3 t³` for `t` up to `limit`, where the parameter is `anchor + side * t`. */
@unmanaged
class Expansion {
  c1: v128;
  c2: v128;
  c3: v128;
  limit: v128;
  anchor: v128;
  side: v128;
  /** The Bézier's x at the anchor, less the anchor. */
  shift: v128;
}

/** Where two samples' cubics equal `target`. Neighbors mostly share one expansion. */
@unmanaged
class Equation {
  target: v128;
  t: v128;
  unsolved: v128;
  low: v128;
  high: v128;
  expansion: Expansion;
}

const EXPANSION_BYTES = 112;
/** An equation, and room for an expansion of its own. */
const PAIR_BYTES = 96 + EXPANSION_BYTES;
/** Samples whose equations fit in the fastest cache. */
const BATCH = 128;
/** Halley's method hardly ever needs more rounds than this, so only later ones pay for a bracket. */
const QUICK_ROUNDS = 3;

/** Expands about 0 for `u` below 1/4, about 1 for `u` above 3/4, and otherwise about 1/2. */
function expand(expansion: Expansion, x1: v128, x2: v128, u: v128): void {
  const rest = minus(splat(1), x1);
  const skew = minus(x2, rest);
  const shift = times(splat(0.375), skew);
  const late = f64x2.gt(u, splat(0.75));
  const outer = v128.or(late, f64x2.lt(u, splat(0.25)));
  const sign = v128.and(choose(outer, late, minus(minus(u, splat(0.5)), shift)), splat(-0));
  const near = choose(late, minus(splat(1), x2), x1);
  const outerC2 = times(splat(3), minus(choose(late, rest, x2), plus(near, near)));
  expansion.c1 = choose(outer, times(splat(3), near), times(splat(0.75), plus(rest, x2)));
  expansion.c2 = choose(outer, outerC2, v128.xor(sign, times(splat(-1.5), skew)));
  expansion.c3 = minus(splat(4), times(splat(3), plus(rest, x2)));
  expansion.limit = choose(outer, splat(0.64), splat(0.42));
  expansion.anchor = nanWhere(isNotANumber(x1), choose(outer, v128.and(late, splat(1)), splat(0.5)));
  expansion.side = v128.or(sign, splat(1));
  expansion.shift = v128.andnot(shift, outer);
}

function targetOf(expansion: Expansion, u: v128): v128 {
  return times(expansion.side, minus(minus(u, expansion.anchor), expansion.shift));
}

/** Sets up the equations, each starting from the root of its quadratic part. */
function pose(spline: Spline, rows: usize, locals: usize, equations: usize, n: i32): void {
  let expansion = changetype<Expansion>(0);
  let lastRows: i64 = -1;
  let lastZones = 0;
  let width = splat(0);
  for (let i = 0, at = equations; i < n; i += 2, at += PAIR_BYTES) {
    const bothRows = load<i64>(rows + (i << 2));
    const rowA = i32(bothRows);
    const rowB = i32(bothRows >>> 32);
    if (bothRows !== lastRows) {
      const endsA = v128.load(spline.breaks + (rowA << 3));
      const endsB = v128.load(spline.breaks + (rowB << 3));
      width = minus(secondLanes(endsA, endsB), firstLanes(endsA, endsB));
    }
    const u = over(v128.load(locals + (i << 3)), width);
    const zones = i32x4.bitmask(
      i32x4.shuffle(f64x2.lt(u, splat(0.25)), f64x2.gt(u, splat(0.75)), 0, 2, 4, 6),
    );
    let target = targetOf(expansion, u);
    if (bothRows !== lastRows || zones !== lastZones || anyLane(target)) {
      const handlesA = v128.load(spline.handles + (rowA << 4));
      const handlesB = v128.load(spline.handles + (rowB << 4));
      expansion = changetype<Expansion>(at + PAIR_BYTES - EXPANSION_BYTES);
      expand(expansion, firstLanes(handlesA, handlesB), secondLanes(handlesA, handlesB), u);
      target = targetOf(expansion, u);
      lastRows = bothRows;
      lastZones = zones;
    }
    const twice = plus(target, target);
    const square = timesPlus(expansion.c1, expansion.c1, times(expansion.c2, plus(twice, twice)));
    const equation = changetype<Equation>(at);
    equation.expansion = expansion;
    equation.target = target;
    equation.t = over(twice, plus(expansion.c1, f64x2.sqrt(f64x2.pmax(square, splat(0)))));
  }
}

/** Where the cubic term dominates, starts from its root instead. */
function amendGuesses(equations: usize, end: usize): void {
  for (let at = equations; at < end; at += PAIR_BYTES) {
    const equation = changetype<Equation>(at);
    const target = equation.target;
    const c3 = equation.expansion.c3;
    let t = equation.t;
    const flat = f64x2.gt(times(times(times(c3, t), t), t), plus(target, target));
    if (anyLane(flat)) {
      const cube = over(target, c3);
      t = choose(
        flat,
        f64x2(host.cbrt(f64x2.extract_lane(cube, 0)), host.cbrt(f64x2.extract_lane(cube, 1))),
        t,
      );
    }
    equation.unsolved = f64x2.gt(target, splat(0));
    equation.t = v128.and(equation.unsolved, f64x2.pmin(t, equation.expansion.limit));
  }
}

/** Bisects where `next` would leave the bracket. */
function bracketed(equation: Equation, residual: v128, next: v128, isFirst: bool): v128 {
  const below = f64x2.lt(residual, splat(0));
  const low = choose(below, equation.t, isFirst ? splat(0) : equation.low);
  const high = choose(below, isFirst ? equation.expansion.limit : equation.high, equation.t);
  equation.low = low;
  equation.high = high;
  const strayed = v128.andnot(equation.unsolved, v128.and(f64x2.gt(next, low), f64x2.lt(next, high)));
  return choose(strayed, times(plus(low, high), splat(0.5)), next);
}

/** One step of Halley's method. Returns whether any sample needs another. */
function refine(equations: usize, end: usize, round: i32): bool {
  let anyUnsolved = splat(0);
  for (let at = equations; at < end; at += PAIR_BYTES) {
    const equation = changetype<Equation>(at);
    const wasUnsolved = equation.unsolved;
    if (!anyLane(wasUnsolved)) continue;
    const t = equation.t;
    const c1 = equation.expansion.c1;
    const c2 = equation.expansion.c2;
    const c3 = equation.expansion.c3;
    const residual = minus(times(timesPlus(timesPlus(c3, t, c2), t, c1), t), equation.target);
    const bend = timesPlus(times(splat(3), c3), t, c2);
    const slope = timesPlus(plus(bend, c2), t, c1);
    const step = over(times(residual, slope), minus(times(slope, slope), times(residual, bend)));
    const unsolved = v128.andnot(wasUnsolved, f64x2.le(f64x2.abs(step), times(splat(4e-6), t)));
    const next = f64x2.pmin(equation.expansion.limit, f64x2.abs(minus(t, v128.and(wasUnsolved, step))));
    equation.unsolved = unsolved;
    equation.t = round < QUICK_ROUNDS ? next : bracketed(equation, residual, next, round === QUICK_ROUNDS);
    anyUnsolved = v128.or(anyUnsolved, unsolved);
  }
  return anyLane(anyUnsolved);
}

function storeParameters(equations: usize, end: usize, locals: usize): void {
  for (let at = equations, out = locals; at < end; at += PAIR_BYTES, out += 16) {
    const equation = changetype<Equation>(at);
    const parameter = timesPlus(equation.expansion.side, equation.t, equation.expansion.anchor);
    v128.store(out, choose(isNotANumber(parameter), v128.load(out), parameter));
  }
}

/** Replaces the coordinate of each sample on a Bézier piece with the parameter at which it gets there. */
export function solveBeziers(spline: Spline, rows: usize, locals: usize, n: i32): void {
  setInt(rows, n, spline.pieces);
  const equations = scratch(BEZIER);
  for (let from = 0; from < n; from += BATCH) {
    const length = min(BATCH, n - from);
    const end = equations + ((length + 1) >> 1) * PAIR_BYTES;
    pose(spline, rows + (from << 2), locals + (from << 3), equations, length);
    amendGuesses(equations, end);
    for (let round = 0; round < 64; round++) if (!refine(equations, end, round)) break;
    storeParameters(equations, end, locals + (from << 3));
  }
}
