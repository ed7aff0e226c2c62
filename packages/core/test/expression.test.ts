import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CycleError, ExpressionError, LimitError, SplinalTapError, SplineSolver } from "../src/index.ts";
import { addSpline, formula, spline, thrownBy } from "./build.ts";

// The answers are Python's, with t = 0.5.
test.each([
  ["-3^(1+1)", -9],
  ["-2**2", -4],
  ["2^3^2", 512],
  ["2^-1", 0.5],
  ["-2^-2", -0.25],
  ["2*-3", -6],
  ["--+3", 3],
  ["7 - 2 - 1", 4],
  ["8 / 4 / 2", 1],
  ["-7 % 3", 2],
  ["7 % -3", -2],
  ["6 % 6", 0],
  ["-7 // 2", -4],
  ["7 // -2", -4],
  ["1 // 0.1", 9],
  ["1 % 0.1", 0.09999999999999995],
  ["1_000.5e-1 + .5 + 1.", 101.55],
  ["@ + t", 1],
  ["round(0.5)", 0],
  ["round(1.5)", 2],
  ["round(-2.5)", -2],
  ["round(-3.5)", -4],
  ["round(0.49999999999999994)", 0],
  ["1 < 2 < 3", 1],
  ["3 > 2 > 2", 0],
  ["1 == 1 != 2 >= 2 <= 1", 0],
  ["2 and 3", 3],
  ["0 and 3", 0],
  ["2 or 3", 2],
  ["0 or 0 or 4", 4],
  ["not 1 == 2", 1],
  ["not 0 and 5", 5],
  ["1 if 0 else 2 if 0 else 3", 3],
  ["1 if t < 1 else sqrt(-t)", 1],
  ["t > 1 and sqrt(-t)", 0],
  ["log(8, 2)", 3],
  ["log(e)", 1],
  ["log10(1000)", 3],
  ["min(3, 1, 2)", 1],
  ["max([3, 1, 4])", 4],
  ["pow(-1.5, 3)", -3.375],
  ["tanh(1000)", 1],
  ["sign(-t)", -1],
  ["clamp(5, 0, 2)", 2],
  ["lerp(2, 4, t)", 3],
  ["smoothstep(0, 2, t)", 0.15625],
  ["smoothstep(t, t, 1)", 1],
  ["tau / pi", 2],
  ["atan2(0, -1) / pi", 1],
  ["randint(3, 3)", 3],
  [" 1 +\n 2 ", 3],
])("%s is %s", (source, wanted) => {
  expect(formula(source).getValue(0.5)).toBe(wanted);
  expect(spline([[0.5, source]]).getValue(0)).toBe(wanted);
});

test.each([
  ["1 +", 4, "the expression ends"],
  ["", 1, "the expression ends"],
  ["2 t", 3, "Expected an operator"],
  ["(1", 3, 'Expected ")"'],
  ["1 if t", 7, 'Expected "else"'],
  ["t = 1", 3, '"=="'],
  ["'a'", 1, "numbers only"],
  ["sin(1, 2)", 1, "takes 1 argument, not 2"],
  ["2 * sinn(t)", 5, 'Did you mean "sin"'],
  ["sin", 1, "is a function"],
  ["1 + amplitud", 5, 'Did you mean "amplitude"'],
  ["constructor", 1, "Unknown name"],
  ["__proto__", 1, "Unknown name"],
  ["pi.constructor", 1, "no spline"],
  ["toString(1)", 1, "Unknown function"],
  ["amplitude(1)", 1, "Unknown function"],
  ["t[0]", 2, "Expected an operator"],
  ["g.w(1, 2)", 1, "one position"],
])("%j is refused at column %i", (source, column, reason) => {
  const error = thrownBy(() =>
    addSpline(new SplineSolver({ variables: { amplitude: 1 } }), "g.v", [[0, source]]).getValue(0),
  );
  expect(error).toBeInstanceOf(ExpressionError);
  expect(error.place).toMatchObject({ path: "g.v", column });
  expect(error.message).toContain(reason);
});

test.each([
  "sqrt(-t)",
  "1 / (t - t)",
  "1 if sqrt(-t) > 0 else 2",
  "max(1, log(-t))",
  "sqrt(-t) ^ 0",
  "not asin(4 * t)",
  "t % 0",
  "randint(2, 1)",
])("%s is an error, not a number", (source) => {
  expect(() => formula(source).getValue(0.5)).toThrow(/g\.v, knot 1: .* not finite/);
  expect(() =>
    spline([
      [0, 1],
      [0.5, source],
    ]).getValue(0.25),
  ).toThrow(/g\.v, knot 2: .* not finite/);
});

describe("names", () => {
  test("t, then externals, then variables, then constants", () => {
    const solver = new SplineSolver({ variables: { pi: 3, t: 9 } });
    const value = addSpline(solver, "g.v", [[0.5, "pi + t"]]);
    expect(value.getValue(0)).toBe(3.5);
    expect(value.getValue(0, { pi: 4, t: 9 })).toBe(4.5);
    expect(value.getValue(0)).toBe(3.5);
    solver.removeVariable("pi");
    expect(value.getValue(0)).toBe(Math.PI + 0.5);
  });

  test("an externals object that is changed in place is read again", () => {
    const value = spline([[0, "a"]]);
    const externals = { a: 1 };
    value.getValue(0, externals);
    externals.a = 2;
    expect(value.getValue(0, externals)).toBe(2);
    expect(() => value.getValue(0, { a: Number.NaN })).toThrow('external value "a"');
  });

  test("variables may be expressions in any script, but not circular", () => {
    const solver = new SplineSolver({ variables: { 速度: "größe * t", größe: 4 } });
    const value = addSpline(solver, "g.v", [[0.5, "速度 + 1"]]);
    expect(value.getValue(0)).toBe(3);
    solver.setVariable("größe", "速度");
    const error = thrownBy(() => value.getValue(0));
    expect(error).toBeInstanceOf(CycleError);
    expect(error.cycle).toEqual(["速度", "größe", "速度"]);
  });

  test("variables that double at each level are written out once", () => {
    const solver = new SplineSolver({ variables: { v0: "t" } });
    for (let i = 1; i <= 100; i++) solver.setVariable(`v${i}`, `v${i - 1} + v${i - 1}`);
    expect(addSpline(solver, "g.v", [[0, "v100"]], { live: true }).getValue(1)).toBe(2 ** 100);
  });
});

test("long expressions work; deep or huge ones are refused", () => {
  expect(formula(Array(30_000).fill("t").join("+")).getValue(1)).toBe(30_000);
  expect(formula(`${"(".repeat(200)}t${")".repeat(200)}`).getValue(1)).toBe(1);
  for (const opener of ["(", "-", "not ", "2^", "1 if 1 else ", "sin("]) {
    expect(() => formula(`${opener.repeat(5000)}1`)).toThrow(LimitError);
  }
  expect(() => formula("1".padEnd(70_000))).toThrow(LimitError);
});

test("any text gives a finite number or one of our errors", () => {
  const words =
    "t @ 1 .5 1e999 ( ) [ ] , + - * / // % ^ < == and or not if else sin log min rand randint g.v pi . é".split(
      " ",
    );
  const soup = fc.array(fc.constantFrom(...words), { maxLength: 9 }).map((tokens) => tokens.join(" "));
  fc.assert(
    fc.property(fc.oneof(soup, soup, fc.string({ unit: "binary" })), (source) => {
      try {
        return Number.isFinite(formula(source).getValue(0.3));
      } catch (error) {
        return error instanceof SplinalTapError;
      }
    }),
    { numRuns: 5000 },
  );
});
