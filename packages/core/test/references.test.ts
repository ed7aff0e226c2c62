import { describe, expect, test } from "vitest";
import { CycleError, LimitError, SplineSolver } from "../src/index.ts";
import { addSpline, thrownBy } from "./build.ts";

const LINEAR = { interpolation: "linear" } as const;

function rampAndReader(source = "a.x * 2") {
  const solver = new SplineSolver();
  const ramp = addSpline(
    solver,
    "a.x",
    [
      [0, 0],
      [1, 10],
    ],
    LINEAR,
  );
  const reader = addSpline(solver, "b.y", [[0, source]], { live: true });
  return { solver, ramp, reader };
}

describe("publishing", () => {
  test("a missing grant shows the line to add", () => {
    expect(() => rampAndReader().reader.getValue(0)).toThrow('"publish": { "a.x": ["b.y"] }');
  });

  test.each(["b.y", "b", "b.*", "*"])("%s grants, from either place, until it is withdrawn", (target) => {
    const { solver, ramp, reader } = rampAndReader();
    solver.setPublish("a.x", [target]);
    expect(reader.getValue(0.5)).toBe(10);
    solver.removePublish("a.x");
    expect(() => reader.getValue(0.5)).toThrow("not published");
    ramp.publish = [target];
    expect(reader.getValue(0.5)).toBe(10);
    ramp.publish = ["b.z", "bb", "c.*"];
    expect(() => reader.getValue(0.5)).toThrow("not published");
  });

  test.each(["x * 2", "x(t - 1)"])("%s suggests the qualified name", (source) => {
    expect(() => rampAndReader(source).reader.getValue(0)).toThrow('Did you mean "a.x"');
  });
});

test("references see the limited value", () => {
  const { ramp, reader } = rampAndReader();
  Object.assign(ramp, { publish: ["*"], minMax: [6, 8], clip: [0, 3] });
  expect(reader.getValue(0.1)).toBe(6);
});

test("a cycle prints its path, and only stops what needs it", () => {
  const solver = new SplineSolver();
  for (const [path, source] of [
    ["g.in", "g.a"],
    ["g.a", "g.b"],
    ["g.b", "g.a(t - 1)"],
    ["g.fine", "1"],
  ])
    addSpline(solver, path, [[0, source]]);
  const error = thrownBy(() => solver.solve(0));
  expect(error).toBeInstanceOf(CycleError);
  expect(error.message).toContain("g.a -> g.b -> g.a");
  expect(solver.solve(0, { splines: ["g.fine"] })).toEqual({ g: { fine: 1 } });
  expect(() => solver.solve(0, { splines: ["g.fine"], method: "topo" })).toThrow(CycleError);
});

test.each([true, undefined])("with live %s, a failure is traced to the spline that caused it", (live) => {
  const solver = new SplineSolver();
  addSpline(
    solver,
    "g.bounded",
    [
      [0, 0],
      [1, 1],
    ],
    { extrapolation: "error" },
  );
  addSpline(solver, "g.middle", [[0, "1 + g.bounded(t + 5)"]], { live: true });
  expect(() => addSpline(solver, "g.top", [[0, "g.middle"]], { live }).getValue(0)).toThrow(
    /^g\.bounded: Position 5 is outside/,
  );
  expect(addSpline(solver, "g.guarded", [[0, "g.middle if t < -4 else 7"]], { live }).getValue(0)).toBe(7);
});

function chain(depth: number, link: (previous: string) => string, live?: boolean) {
  const solver = new SplineSolver();
  // Last to first, so that the order of the scene is no help.
  for (let i = depth; i > 0; i--) addSpline(solver, `g.s${i}`, [[0, link(`g.s${i - 1}`)]], { live });
  addSpline(solver, "g.s0", [[0, "t"]], { live: true });
  return solver;
}

test("a chain 5,000 deep works, live or not", () => {
  expect(chain(5000, (s) => `${s} + 1`).solve(0.5).g.s5000).toBe(5000);
  expect(chain(5000, (s) => `${s} + 1`, true).solve(0.5).g.s5000).toBe(5000.5);
  const shifted = chain(5000, (s) => `${s}(t + 1)`, true);
  expect(shifted.getSpline("g.s5000").getValue(0.5)).toBe(5000.5);
  expect(
    shifted
      .compile({ splines: ["g.s5000"] })
      .splines.map(({ name }) => name)
      .slice(0, 2),
  ).toEqual(["g.s0", "g.s1"]);
});

test("work that doubles at each level is refused, but shared reads are counted once", () => {
  expect(() => chain(40, (s) => `${s}(t - 1) + ${s}(t + 1)`, true).solve(0)).toThrow(LimitError);
  const solver = new SplineSolver();
  for (let i = 0; i <= 100; i++) {
    for (const name of "ab")
      addSpline(solver, `g.${name}${i}`, [[0, i ? `g.a${i - 1} + g.b${i - 1}` : "t"]], { live: true });
  }
  expect(solver.solve(1).g.a100).toBe(2 ** 100);
});

test("work on fixed knots, and variables written out in many knots, are refused before they are done", () => {
  const at = Array.from({ length: 1000 }, (_, i) => i);
  const solver = chain(16, (s) => `${s}(t - 1) + ${s}(t + 1)`, true);
  const reader = addSpline(solver, "g.reader", []).addKnots({ at, value: at.map(() => "g.s16") });
  expect(() => reader.getValue(0)).toThrow("g.reader: Too many operations to evaluate");
  solver.setVariable("v", Array(30_000).fill("t").join("+"));
  expect(() => reader.addKnots({ at, value: at.map((i) => `v + ${i}`) }).getValue(0)).toThrow(
    "writing out variables",
  );
});

test("an edit recompiles only the spline and its dependents", () => {
  const solver = new SplineSolver({ variables: { k: 1 } });
  const source = addSpline(solver, "g.source", [[0, 1]]);
  addSpline(solver, "g.reader", [[0, "g.source"]]);
  addSpline(solver, "g.tuned", [[0, "k"]]);
  addSpline(solver, "g.noise", [[0, "rand()"]]);
  const rebuiltBy = (edit: () => void) => {
    const before = solver.compile().splines;
    edit();
    return solver
      .compile()
      .splines.filter((spline) => !before.includes(spline))
      .map(({ name }) => name);
  };
  expect(rebuiltBy(() => source.addKnot({ at: 0, value: 2 }))).toEqual(["g.source", "g.reader"]);
  expect(rebuiltBy(() => solver.setVariable("k", 2))).toEqual(["g.tuned"]);
  expect(rebuiltBy(() => Object.assign(solver, { seed: 1, range: [0, 2] }))).toEqual(["g.noise"]);
  expect(rebuiltBy(() => addSpline(solver, "h.new", [[0, 1]]))).toEqual(["h.new"]);
  expect(solver.solve(0).g).toMatchObject({ reader: 2, tuned: 2 });
  source.group.removeSpline("source");
  expect(() => solver.solve(0)).toThrow('no spline "g.source"');
  addSpline(solver, "g.source", [[0, 3]]);
  expect(solver.solve(0).g.reader).toBe(3);
});

describe("renaming", () => {
  test("references, variables and publish rules follow", () => {
    const { solver, ramp, reader } = rampAndReader("a.x(t)+  lag");
    solver.setVariable("lag", "a.x(t - 0.25)");
    solver.setPublish("a.x", ["b.*"]);
    expect(reader.getValue(0.5)).toBe(7.5);
    ramp.group.renameSpline("x", "height");
    solver.renameSplineGroup("a", "body");
    solver.renameSplineGroup("b", "camera");
    expect(reader.knots[0].value).toBe("body.height(t)+  lag");
    expect([...solver.publish]).toEqual([["body.height", ["camera.*"]]]);
    expect(solver.solve(0.5)).toEqual({ body: { height: 5 }, camera: { y: 7.5 } });
  });

  test("a name that references cannot spell changes nothing", () => {
    const { solver, ramp } = rampAndReader();
    const before = solver.toJSON();
    expect(() => ramp.group.renameSpline("x", "left arm")).toThrow("cannot refer");
    expect(() => solver.renameSplineGroup("a", "b")).toThrow("already");
    expect(solver.toJSON()).toEqual(before);
  });
});

test("an extract brings what it depends on, and nothing else", () => {
  const { solver } = rampAndReader("lag + rand()");
  for (const [name, value] of Object.entries({ lag: "a.x(t - delay)", delay: 0.1, unused: 1 }))
    solver.setVariable(name, value);
  addSpline(solver, "c.z", [[0, 1]]);
  solver.setPublish("a.x", ["b"]);
  solver.setPublish("c.z", ["*"]);
  const part = SplineSolver.fromJSON(solver.extract(["b"]).toJSON());
  expect([...part.variables.keys(), ...part.publish.keys(), ...part.getSplineGroupNames()]).toEqual([
    "lag",
    "delay",
    "a.x",
    "a",
    "b",
  ]);
  expect(part.solve(0.4).b).toEqual(solver.solve(0.4).b);
  expect(() => solver.extract(["y"])).toThrow('Did you mean "b.y"');
});
