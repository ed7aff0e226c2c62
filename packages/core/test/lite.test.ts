import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { METHODS, SceneError, SplineSolver } from "../src/index.ts";
import { LiteSolver, solverFromJSON } from "../src/lite.ts";
import { stringifyScene } from "../src/text.ts";
import { thrownBy } from "./build.ts";

const LACKED = ["polynomial", "gaussian", "smoothing"];
const POSITIONS = [-0.5, 0, 0.1, 0.3, 0.55, 1, 2];

function built(Solver: typeof LiteSolver, interpolation) {
  const solver = new Solver({ variables: { height: 3 } });
  solver
    .createSplineGroup("g")
    .addSpline("v", { interpolation })
    .addKnots({ at: [0, 0.2, 0.5, 0.7, 0.9, 1], value: [1, "height", -2, "reach * 2", 0, 1] });
  return solver;
}

test("a LiteSolver solves a scene with an easing, a rotation and an input", () => {
  const solver = new LiteSolver();
  const slide = solver.createSplineGroup("g").addSpline("x", { easing: "quad-in" });
  slide.addKnots({ at: [0, 1], value: [0, "reach"] });
  const turn = solver.createSplineGroup("turn", { kind: "rotation" });
  turn.addRotation({ at: 0, euler: [0, 0, 0] }).addRotation({ at: 1, euler: [0, 2, 0] });
  const { g, turn: q } = solver.solve(0.5, { externals: { reach: 8 } });
  expect(g.x).toBeCloseTo(2, 14);
  expect(q.y).toBeCloseTo(Math.sin(0.5), 6);
});

test.each(METHODS.filter((name) => !LACKED.includes(name)))("%s has a SplineSolver's bits", (method) => {
  const [lite, full] = [LiteSolver, SplineSolver].map((Solver) => built(Solver, method));
  for (const reach of [1, 2.5])
    expect(lite.solve(POSITIONS, { externals: { reach } })).toEqual(
      full.solve(POSITIONS, { externals: { reach } }),
    );
});

test.each(LACKED)("%s is an error that says what to use, whatever else is loaded", (method) => {
  const options = { externals: { reach: 1 } };
  expect(built(SplineSolver, method).solve(0.3, options).g.v).not.toBeNaN();
  const error = thrownBy(() => built(LiteSolver, method).solve(0.3, options));
  expect(error).toBeInstanceOf(SceneError);
  expect(error.message).toBe(
    `g.v: A LiteSolver lacks the method "${method}". Use SplineSolver, from "splinaltap".`,
  );
});

test("solverFromJSON reads a saved scene as SplineSolver does", () => {
  const data = JSON.parse(readFileSync(new URL("fixtures/every-key-2.1.json", import.meta.url), "utf8"));
  const [lite, full] = [solverFromJSON(data), SplineSolver.fromJSON(data)];
  expect(lite).not.toBeInstanceOf(SplineSolver);
  expect(lite.getSplines().map(({ knots }) => knots)).toEqual(full.getSplines().map(({ knots }) => knots));
  const middle = (full.range[0] + full.range[1]) / 2;
  expect(lite.solve(middle)).toEqual(full.solve(middle));
});

test("saving a LiteSolver, or no solver, is an error that says so", async () => {
  await expect(stringifyScene(new LiteSolver(), "json")).rejects.toThrow("A LiteSolver can only be solved");
  await expect(stringifyScene(undefined, "json")).rejects.toThrow("must be a SplineSolver");
});
