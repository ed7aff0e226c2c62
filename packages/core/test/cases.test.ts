import { expect, test } from "vitest";
import { sceneCases, worstError } from "../../../tools/fixtures/src/scene-cases.ts";
import { PlanEvaluator, SplineSolver } from "../src/index.ts";

test.each(sceneCases)("$name matches SciPy through solve, a saved copy and a cloned Plan", (sceneCase) => {
  const { scene, samples, tolerance } = sceneCase;
  const solver = SplineSolver.fromJSON(scene);
  const solved = solver.solve(samples);
  expect(
    worstError(sceneCase, (group, spline) => solved.map((frame) => frame[group][spline])),
  ).toBeLessThanOrEqual(tolerance);
  expect(solver.solve(samples, { method: "ondemand" })).toEqual(solved);
  expect(SplineSolver.fromJSON(JSON.parse(JSON.stringify(solver))).solve(samples)).toEqual(solved);

  const evaluator = new PlanEvaluator(structuredClone(solver.compile()));
  const frame = new Float64Array(solver.getSplines().length);
  samples.forEach((position, i) => {
    const wanted = Object.values(solved[i]).flatMap(Object.values);
    expect(wanted.map((_, output) => evaluator.at(output, position))).toEqual(wanted);
    expect([...solver.solveInto(position, frame)]).toEqual(wanted);
  });
});
