// For SplinalTap's other packages: what `spline.knots` would tell or change, without an object for each knot.

import { expressionSlots } from "../state/jumps.ts";
import { KnotList } from "../state/knot-list.ts";
import { wayName } from "../state/segments.ts";
import { selectSplines, touch } from "../state/state.ts";
import { SplineSolver } from "./solver.ts";
import { Spline } from "./spline.ts";
import { isMethod } from "./ways.ts";

/** The splines that `names` mean, each once; a name is a group or `group.spline`. */
export function splinesNamed(solver: SplineSolver, names: readonly string[]): Spline[] {
  return selectSplines(SplineSolver.stateOf(solver), names).map(Spline.of);
}

/** Sorted, and not to be changed. */
export function knotPositions(spline: Spline): ArrayLike<number> {
  return Spline.stateOf(spline).knots.columns.at;
}

/** Replaces the knots, keeping the arrays themselves: both are finite, `at` rises, and neither may change again. */
export function adoptKnots(spline: Spline, at: Float64Array, value: Float64Array): void {
  const state = Spline.stateOf(spline);
  state.knots = KnotList.holding(at, value);
  touch(state);
}

/** The arrays that `adoptKnots` gave, unless a knot has been edited since. */
export function adoptedKnots(spline: Spline): { at: Float64Array; value: Float64Array } | undefined {
  const { at, value } = Spline.stateOf(spline).knots.columns;
  return at instanceof Float64Array ? { at, value: value as Float64Array } : undefined;
}

/** The text of each knot that is an expression. */
export function expressionsOf(spline: Spline): string[] {
  return [...expressionSlots(Spline.stateOf(spline).knots).values()].map(({ source }) => source);
}

/** The methods and easings of its segments, each once. */
export function methodsOf(spline: Spline): string[] {
  const state = Spline.stateOf(spline);
  const names = new Set<string>();
  for (let segment = 0; segment < state.knots.length - 1; segment++) names.add(wayName(state, segment));
  return [...names];
}

/** Makes every segment use `way`, a method or else an easing. */
export function setMethod(spline: Spline, way: string): void {
  if (isMethod(way)) spline.interpolation = way;
  spline.easing = isMethod(way) ? undefined : way;
  const { at, details } = Spline.stateOf(spline).knots.columns;
  const withOwn = details.flatMap((own, knot) => ((own?.interpolation ?? own?.easing) ? at[knot] : []));
  for (const position of withOwn) spline.setKnot(position, { interpolation: undefined, easing: undefined });
}
