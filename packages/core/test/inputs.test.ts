import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import {
  EXTRAPOLATIONS,
  type Externals,
  type Knot,
  METHODS,
  PlanEvaluator,
  type SolveOptions,
  type SplineSettings,
  SplineSolver,
} from "../src/index.ts";
import { operations } from "../src/internal.ts";
import { stepValue } from "../src/plan/program.ts";
import { Tape } from "../src/plan/tape.ts";
import { addSpline, spline } from "./build.ts";

const maybe = <T>(arbitrary: fc.Arbitrary<T>, odds = 4) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: odds }, { arbitrary, weight: 1 });
const number = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.integer({ min: -3e6, max: 3e6 }).map((n) => n / 1e6),
);
/** `$` is the spline before. `wave` is a variable that is an expression. */
const TEXTS = [
  "a",
  "a",
  "0.3 * a + b",
  "b * sin(t * pi)",
  "wave",
  "sqrt(a + 2.5)",
  "$ + 1",
  "$(b)",
  "a + rand()",
];
const value = fc.oneof(number, fc.constantFrom(...TEXTS));
const method = fc.constantFrom(...METHODS.filter((name) => name !== "gaussian"), "cubic", "pchip", "linear");
const side = fc.constantFrom(...EXTRAPOLATIONS, "hold", "hold");
const knot = fc.record({
  value,
  derivative: maybe(number, 8),
  interpolation: maybe(method, 40),
  valueBefore: maybe(value, 40),
  easing: maybe(fc.constantFrom("ease", "back-in"), 40),
  handle: maybe(number),
});
const splineSpec = fc.record({
  knots: fc.array(knot, { minLength: 1, maxLength: 9, size: "max" }),
  gap: fc.constantFrom(0.125, 0.125, 0.3),
  settings: fc.record({
    interpolation: method,
    extrapolation: fc.record({ before: side, after: side }),
    live: fc.constantFrom(false, false, false, undefined, true),
    clip: maybe(fc.constant([-1, 1.5] as const)),
  }),
});
const scenes = fc.array(splineSpec, { minLength: 1, maxLength: 4 }).map((specs) => () => {
  const solver = new SplineSolver({ variables: { a: 1, b: 0.5, wave: "a * cos(t)" } });
  specs.forEach(({ knots, gap, settings }, i) => {
    const text = (given) =>
      typeof given === "string" ? given.replace("$", i ? `g.s${i - 1}` : "abs") : given;
    const list = knots.map(({ value, valueBefore, handle, easing, ...options }, k): Knot => {
      const at = gap * (k + (k % 3) / 4);
      const controlPoints = handle === undefined ? undefined : ([at - 0.01, handle, at + 0.02, 1] as const);
      const own = text(value) === "abs + 1" ? "b" : text(value);
      const before = text(valueBefore) === "abs + 1" ? "b" : text(valueBefore);
      const way = easing ? { easing, interpolation: undefined } : {};
      return { at, value: own, valueBefore: before, controlPoints, ...options, ...way };
    });
    addSpline(solver, `g.s${i}`, list, settings);
  });
  return solver;
});
const call = fc.record({
  t: fc.oneof(number, fc.constantFrom(0, 0.125 * 1.25, 0.5, 0.07, 0.9, Infinity, Number.NaN)),
  externals: maybe(fc.dictionary(fc.constantFrom("a", "a", "b", "b", "unused", "wave", "pi"), number), 1),
  variable: maybe(fc.tuple(fc.constantFrom("a", "b"), fc.oneof(number, number, number, fc.constant("2"))), 1),
  splines: maybe(fc.constantFrom(["g.s0"], ["g"])),
  method: maybe(fc.constant("topo" as const)),
});

/** The values, or the message of the error. */
function outcome(action: () => ArrayLike<number>): number[] | string {
  try {
    return Array.from(action());
  } catch (error) {
    return (error as Error).message;
  }
}

const solved = (solver: SplineSolver, t: number, options: SolveOptions) =>
  outcome(() => Object.values(solver.solve(t, options).g));

test("a value or an error never depends on earlier calls, and is the Plan's to the bit", () => {
  let valued = 0;
  const property = fc.property(scenes, fc.array(call, { minLength: 12, maxLength: 12 }), (build, calls) => {
    const solver = build();
    for (const { t, variable, ...options } of calls) {
      if (variable) solver.setVariable(...variable);
      const fresh = solver.copy();
      const wanted = solved(fresh, t, options);
      expect(solved(solver, t, options)).toEqual(wanted);
      const last = (of: SplineSolver) =>
        outcome(() => [of.getSplines().at(-1)?.getValue(t, options.externals)]);
      expect(last(solver)).toEqual(last(fresh));
      if (typeof wanted === "string") continue;
      valued++;
      expect([...solver.solveInto(t, new Float64Array(wanted.length), options)]).toEqual(wanted);
      const plan = new PlanEvaluator((t > 1 ? solver : fresh).compile(options));
      expect(wanted.map((_, output) => plan.at(output, t))).toEqual(wanted);
    }
  });
  fc.assert(property, { numRuns: Number(process.env.INPUT_RUNS ?? 120) });
  expect(valued).toBeGreaterThan(300);
});

describe.each(METHODS)("%s", (interpolation) => {
  const at = [0, 0.1, 0.35, 0.4, 0.55, 0.7, 0.9, 1];
  const values = (k: number) => [k, 1, 2 * k, -1, k * k, 0.5, 3, k];
  const texts = ["k", 1, "2 * k", -1, "k * k", 0.5, 3, "k"];

  test.each(["hold", "linear", "cycle-offset"] as const)(
    "with a changing external equals the same numbers written out, on %s sides",
    (extrapolation) => {
      const settings = { interpolation, extrapolation };
      const tuned = spline([], settings).addKnots({ at, value: texts });
      for (const k of [1, -2.3, 0, 17.1]) {
        const written = spline([], settings).addKnots({ at, value: values(k) });
        for (const t of [-0.3, 0.05, 0.2, 0.38, 0.5, 0.6, 0.95, 1.4])
          expect(Math.abs(tuned.getValue(t, { k }) - written.getValue(t))).toBeLessThan(1e-12 * 300);
        if (interpolation === "smoothing") continue;
        expect(at.map((t) => tuned.getValue(t, { k }))).toEqual(at.map((t) => written.getValue(t)));
      }
    },
  );
});

test("splines of one track follow an input together, inside their knots and outside", () => {
  const solver = new SplineSolver();
  for (const interpolation of ["cubic", "akima", "natural", "linear"] as const)
    for (const extrapolation of ["cycle-offset", "extend"] as const)
      addSpline(solver, `g.${interpolation}_${extrapolation}`, [], { interpolation, extrapolation }).addKnots(
        {
          at: [0, 0.1, 0.3, 0.35, 0.5, 0.6, 0.7, 0.9, 1],
          value: ["k", 1, 0, 2, -1, 3, "1 / k", 1, 0],
        },
      );
  for (let step = 0; step <= 60; step++) {
    const [t, options] = [step / 20 - 1, { externals: { k: 1 + step / 7 } }];
    expect(solver.solve(t, options)).toEqual(solver.copy().solve(t, options));
  }
});

test("a knot far from the position is still an error when an input makes it one, and only then", () => {
  const long = spline(Array.from({ length: 50 }, (_, i) => [i, i === 40 ? "sqrt(k)" : "k"]));
  expect([4, 9].map((k) => long.getValue(1.5, { k }))).toEqual([4, 9]);
  expect(() => long.getValue(1.5, { k: -1 })).toThrow("knot 41");
  expect(() => long.getValue(1.5)).toThrow('Unknown name "k"');
  expect(() => long.getValue(1.5, { k: 1, other: Number.NaN })).toThrow('"other" must be a finite');
  expect(() => long.getValue(1.5, [] as unknown as Externals)).toThrow("External values");
  expect(() => long.getValue(1.5, Object.create({ k: 1 }))).toThrow('Unknown name "k"');
  expect(long.getValue(40, { k: 16 })).toBe(4);
});

test("a changed input compiles nothing, for a source, a reader or a live formula", () => {
  const solver = new SplineSolver({ variables: { k: 1 } });
  addSpline(solver, "g.source", [], { interpolation: "pchip" }).addKnots({ at: [0, 1], value: [0, "k"] });
  addSpline(solver, "g.reader", [[0, "g.source(0.5)"]]);
  addSpline(solver, "g.formula", [[0, "g.reader + k * t"]], { live: true });
  const before = solver.compile().splines;
  for (const k of [2, 6, 1]) {
    solver.setVariable("k", k);
    expect(solver.solve(0.25).g).toEqual({ source: k / 4, reader: k / 2, formula: 0.75 * k });
  }
  solver.compile().splines.forEach((compiled, i) => {
    expect(compiled).toBe(before[i]);
  });
});

test("a value is the same before and after an input has stayed long enough to be compiled in", () => {
  const wave = spline([], { interpolation: "natural" }).addKnots({ at: [0, 1, 3], value: ["k", 1, "k / 3"] });
  wave.getValue(0.7, { k: 1 });
  expect(new Set(Array.from({ length: 2500 }, () => wave.getValue(0.7, { k: 2.1 }))).size).toBe(1);
});

test("a rotation with an input in a key, and what reads it, follow the input", () => {
  const solver = new SplineSolver();
  const turn = solver.createSplineGroup("turn", { kind: "rotation" });
  for (const [name, value] of Object.entries({ x: [0, 0], y: [0, 0], z: [0, "sin(k)"], w: [1, "cos(k)"] }))
    turn.addSpline(name, { interpolation: "linear", publish: ["*"] }).addKnots({ at: [0, 1], value });
  const reader = addSpline(solver, "g.reader", [[0, "turn.z(0.5)"]]);
  for (const k of [0.2, 1, 0.6]) {
    expect(solver.solve(0.5, { externals: { k } }).turn.w).toBeCloseTo(Math.cos(k / 2), 6);
    expect(reader.getValue(0, { k })).toBeCloseTo(Math.sin(k / 2), 6);
  }
});

describe("a rotation of one key", () => {
  function aimed(components: (number | string)[], settings: SplineSettings = {}) {
    const solver = new SplineSolver({ variables: { a: 1, b: 0.5 } });
    addSpline(solver, "g.source", [[0, "a - b"]], { publish: ["*"] });
    const turn = solver.createSplineGroup("turn", { kind: "rotation" });
    [..."xyzw"].forEach((name, i) => {
      turn.addSpline(name, { ...settings, publish: ["*"] }).addKnot({ at: 0.25, value: components[i] });
    });
    addSpline(solver, "g.reader", [[0, "turn.y(0.25)"]]);
    return solver;
  }

  test.each([false, true])("follows an input and compiles nothing, with live: %s", (live) => {
    const solver = aimed([0, "3 * sin(a * t)", 0, "3 * cos(a * t)"], { live });
    const before = solver.compile().splines;
    for (const a of [2, -7, 0.1, 1]) {
      const { turn, g } = solver.solve(0.5, { externals: { a } });
      const half = a * (live ? 0.5 : 0.25);
      expect(turn.y).toBeCloseTo(Math.sin(half), 15);
      expect(turn.w).toBeCloseTo(Math.cos(half), 15);
      expect(g.reader).toBeCloseTo(Math.sin(a / 4), 15);
    }
    solver.compile().splines.forEach((compiled, i) => {
      expect(compiled).toBe(before[i]);
    });
  });

  test("has the value or the error that a fresh scene has, to the bit", () => {
    const texts = [
      "a",
      "b",
      "sin(a)",
      "cos(a)",
      "a * t",
      "g.source",
      "sqrt(b + 2)",
      "a * rand()",
      "a * 1e200",
    ];
    const components = fc.array(fc.oneof(fc.constantFrom(0, 0, 1), fc.constantFrom(...texts)), {
      minLength: 4,
      maxLength: 4,
    });
    const settings = fc.record({
      live: fc.constantFrom(undefined, false, true),
      easing: maybe(fc.constant("ease")),
      extrapolation: fc.constantFrom("hold", "hold", "cycle", "bounce", "error"),
    });
    const calls = fc.array(fc.tuple(fc.constantFrom(0, 0.25, 0.7), number, number), { minLength: 6 });
    let valued = 0;
    const property = fc.property(components, settings, calls, (components, settings, calls) => {
      const solver = aimed(components, settings);
      for (const [t, a, b] of calls) {
        const [wanted, got] = [solver.copy(), solver].map((scene) =>
          outcome(() => scene.solveInto(t, new Float64Array(6), { externals: { a, b } })),
        );
        expect(got).toEqual(wanted);
        if (typeof got === "string") continue;
        valued++;
        expect(Math.hypot(...got.slice(2))).toBeCloseTo(1, 14);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
    expect(valued).toBeGreaterThan(500);
  });
});

test("an external named t draws one warning", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const ramp = spline([[0, "t"]], { live: true });
  expect([1, 2].map((t) => ramp.getValue(t, { t: 9 }))).toEqual([1, 2]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('An external named "t"'));
  warn.mockRestore();
});

test.each(Object.keys(operations))("a tape computes %s as the table does", (operation) => {
  const operand = fc.oneof(number, fc.constantFrom(0, -0, Infinity, Number.NaN));
  const property = fc.property(fc.array(operand, { minLength: 3, maxLength: 3 }), (operands) => {
    const step = {
      kind: "call",
      operation,
      operands: [0, 1, 2].slice(0, operations[operation].length),
    } as never;
    const tape = new Tape();
    const program = [...operands.map((value) => ({ kind: "number", value }) as const), step];
    const { from, to, result } = tape.add(program, 0, new Map());
    tape.run(from, to);
    return Object.is(tape.registers[result], stepValue(step, Float64Array.from(operands), 0));
  });
  fc.assert(property, { numRuns: 40 });
});
