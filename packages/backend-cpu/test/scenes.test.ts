import { SplineSolver } from "@splinaltap/core";
import { describe, expect, it } from "vitest";
import { sceneCases, worstError } from "../../../tools/fixtures/src/scene-cases.ts";
import { startBackend } from "./start.ts";

describe.each([true, false])("with simd: %s", async (simd) => {
  const backend = await startBackend(simd);

  it.each(sceneCases)("$name", async (sceneCase) => {
    const solver = SplineSolver.fromJSON(sceneCase.scene, { onWarning: () => {} });
    const { results } = await solver.sample(sceneCase.samples, { backend });
    expect(worstError(sceneCase, (group, spline) => results[group][spline])).toBeLessThanOrEqual(
      sceneCase.tolerance,
    );
  });

  it("sees an edit, and leaves earlier results as they were", async () => {
    const solver = new SplineSolver({ variables: { a: 2 } });
    const group = solver.createSplineGroup("g");
    const x = group.addSpline("x", { interpolation: "linear" }).addKnots({ at: [0, 1], value: [0, 4] });
    group.addSpline("y", { live: true }).addKnot({ at: 0, value: "a * g.x" });
    const sample = async () => (await solver.sample({ count: 3 }, { backend })).results.g.y;
    const results = [await sample()];
    x.setKnot(1, { value: 8 });
    results.push(await sample());
    solver.setVariable("a", 3);
    results.push(await sample());
    solver.range = [0, 2];
    results.push((await solver.sample([0, 0.5, 1], { backend })).results.g.y);
    expect(results.map((values) => [...values])).toEqual([
      [0, 4, 8],
      [0, 8, 16],
      [0, 12, 24],
      [0, 6, 12],
    ]);
  });
});
