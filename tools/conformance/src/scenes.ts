import { type Knot, type SolverOptions, type SplineSettings, SplineSolver } from "@splinaltap/core";
import { hashPosition, randomDraw } from "@splinaltap/core/internal";

export type SplineSketch = SplineSettings & { readonly knots: readonly Knot[] };

/** A scene with one group, `g`. A string is a live formula. */
export function sceneOf(
  splines: Readonly<Record<string, SplineSketch | string>>,
  options: SolverOptions = {},
): SplineSolver {
  const solver = new SplineSolver({ positions: "absolute", ...options });
  const group = solver.createSplineGroup("g");
  for (const [name, sketch] of Object.entries(splines)) {
    const { knots, ...settings } =
      typeof sketch === "string" ? { live: true, knots: [{ at: 0, value: sketch }] } : sketch;
    const spline = group.addSpline(name, settings);
    for (const knot of knots) spline.addKnot(knot);
  }
  return solver;
}

/** A scene of live formulas, named `f0`, `f1` and so on, beside some other splines. */
export function formulas(
  expressions: readonly string[],
  others: Readonly<Record<string, SplineSketch | string>> = {},
): SplineSolver {
  return sceneOf({ ...others, ...Object.fromEntries(expressions.map((text, i) => [`f${i}`, text])) });
}

/** Knots with these values, evenly spaced from `start` to `end`. */
export function spread(values: readonly (number | string)[], start: number = 0, end: number = 1): Knot[] {
  return values.map((value, i) => ({ at: start + ((end - start) * i) / (values.length - 1), value }));
}

/** Repeatable numbers in [0, 1). */
export function randomNumbers(seed: number): () => number {
  let count = 0;
  return () => randomDraw(seed, hashPosition(count++));
}
