import { SplineSolver } from "@splinaltap/core";
import bezierEasing from "bezier-easing";
import { BATCH, batchOf } from "../harness/batches.ts";
import type { Bench } from "../harness/bench.ts";
import { randomValues, unevenKnots } from "../harness/data.ts";
import "../harness/scenes.ts";

export default async function bezier(bench: Bench): Promise<void> {
  const { at, value } = unevenKnots(64);
  const solver = new SplineSolver();
  const spline = solver.createSplineGroup("g").addSpline("s", { interpolation: "bezier" });
  const easings = Array.from(at.subarray(1), (end, i) => {
    const [x1, y1, x2, y2] = randomValues(4, 100 + i);
    const x = (u: number): number => at[i] + u * (end - at[i]);
    const y = (u: number): number => value[i] + u * (value[i + 1] - value[i]);
    spline.addKnot({ at: at[i], value: value[i], controlPoints: [x(x1), y(y1), x(x2), y(y2)] });
    return bezierEasing(x1, y1, x2, y2);
  });
  spline.addKnot({ at: 1, value: value[63] });

  const into = new Float64Array(BATCH);
  const sampleEasings = (): Float64Array => {
    for (let i = 0, key = 0; i < BATCH; i++) {
      const t = i / (BATCH - 1);
      while (t > at[key + 1]) key++;
      into[i] =
        value[key] + (value[key + 1] - value[key]) * easings[key]((t - at[key]) / (at[key + 1] - at[key]));
    }
    return into;
  };
  await bench.compare({
    work: "Bézier keys, even grid, 64 knots",
    ...(await batchOf(solver, { count: BATCH })),
    peers: [{ name: "bezier-easing", target: 5, run: sampleEasings }],
  });
}
