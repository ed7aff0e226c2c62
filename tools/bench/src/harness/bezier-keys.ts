import type { SplineSolver } from "@splinaltap/core";
import { randomValues, unevenKnots } from "./data.ts";
import { sceneOf } from "./scenes.ts";

/** 64 Bézier keys as spline `g.s`, and each segment's random handles as fractions of it. */
export function bezierKeys(): ReturnType<typeof unevenKnots> & {
  solver: SplineSolver;
  handles: Float64Array[];
} {
  const { at, value } = unevenKnots(64);
  const { solver, spline } = sceneOf({ at, value }, { interpolation: "bezier" });
  const handles = Array.from(at.subarray(1), (end, i) => {
    const fractions = randomValues(4, 100 + i);
    const [x1, y1, x2, y2] = fractions;
    const x = (u: number): number => at[i] + u * (end - at[i]);
    const y = (u: number): number => value[i] + u * (value[i + 1] - value[i]);
    spline.setKnot(at[i], { controlPoints: [x(x1), y(y1), x(x2), y(y2)] });
    return fractions;
  });
  return { at, value, solver, handles };
}
