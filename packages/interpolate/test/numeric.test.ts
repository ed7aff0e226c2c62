import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { searchSorted } from "../src/index.ts";
import {
  fitLinear,
  PiecewiseEvaluator,
  polynomialRoots,
  solveBezierParameter,
  withSides,
} from "../src/internal.ts";
import exact from "./fixtures/exact.json" with { type: "json" };
import { expectClose } from "./support.ts";

describe("solveBezierParameter", () => {
  test.each(exact.bezier.cases)("matches mpmath for handles $handles", ({ handles: [x1, x2], s }) => {
    expectClose(
      exact.bezier.u.map((u) => solveBezierParameter(x1, x2, u)),
      s,
      1e-14,
    );
    expect([0, 1, Number.NaN].map((u) => solveBezierParameter(x1, x2, u))).toEqual([0, 1, Number.NaN]);
  });

  test("inverts the cubic for any handles", () => {
    const unit = fc.oneof(
      fc.double({ min: 0, max: 1, noNaN: true }),
      fc.nat(1000).map((k) => k / 1000),
    );
    fc.assert(
      fc.property(unit, unit, unit, (x1, x2, u) => {
        const s = solveBezierParameter(x1, x2, u);
        return s >= 0 && s <= 1 && Math.abs(3 * s * (1 - s) * (x1 * (1 - s) + x2 * s) + s ** 3 - u) < 2e-15;
      }),
      { numRuns: 20_000 },
    );
  });
});

describe("polynomialRoots", () => {
  const withRoots = (roots, lead) =>
    roots.reduce((p, root) => p.concat(0).map((c, k) => (p[k - 1] ?? 0) - root * c), [lead]);

  test("finds simple and repeated roots at any scale", () => {
    const roots = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1, maxLength: 7 });
    fc.assert(
      fc.property(
        roots,
        fc.constantFrom(2 ** -40, 1, 2 ** 40),
        fc.constantFrom(2 ** -500, -1, 2 ** 500),
        (list, unit, lead) => {
          const scaled = list.map((root) => root * unit);
          const want = [...new Set(scaled)].sort((a, b) => a - b);
          expectClose(polynomialRoots(withRoots(scaled, lead), -Infinity, Infinity), want, 1e-9, unit);
        },
      ),
      { numRuns: 500 },
    );
  });

  test("keeps to the closed interval, and takes degenerate input", () => {
    expect(polynomialRoots(withRoots([0, 1, 2], 1), 0, 1)).toEqual([0, 1]);
    expect(polynomialRoots([-1, 2, 0, 0], 0, 1)).toEqual([0.5]);
    expectClose(polynomialRoots([-1, 2, 0, 1e-300], 0, Infinity), [0.5]);
    for (const p of [[], [0, 0], [3], [1, 0, 1], [Number.NaN, 1, 1]])
      expect(polynomialRoots(p, -9, 9)).toEqual([]);
  });
});

test("searchSorted", () => {
  const values = [0, 1, 2, 5, 11, Number.NaN];
  expect(values.map((value) => searchSorted([1, 5, 5, 10], value))).toEqual([0, 0, 1, 1, 4, 4]);
  expect(values.map((value) => searchSorted([1, 5, 5, 10], value, { side: "right" }))).toEqual([
    0, 1, 1, 3, 4, 4,
  ]);
  expect(searchSorted([], 1)).toBe(0);
});

describe("PiecewiseEvaluator", () => {
  test("finds the piece that a scan finds, before and after it builds its index", () => {
    const doubles = fc.uniqueArray(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      { minLength: 2, maxLength: 40 },
    );
    const clustered = fc.constant(
      Array.from({ length: 60 }, (_, i) => 1 + 2 ** -(i % 50) + (i >= 50 ? i : 0)),
    );
    fc.assert(
      fc.property(fc.oneof(doubles, clustered), (list) => {
        const breaks = Float64Array.from(list).sort();
        const evaluator = new PiecewiseEvaluator(
          withSides(
            fitLinear(
              breaks,
              breaks.map(() => 0),
            ),
            "hold",
            "hold",
          ),
        );
        return Array.from({ length: 400 }).every((_, k) => {
          const i = (k * 7919) % (breaks.length - 1);
          const x = k % 2 ? breaks[i] : Math.max(breaks[i], breaks[i] / 2 + breaks[i + 1] / 2);
          return evaluator.locate(x) === breaks.findLastIndex((at) => at <= x);
        });
      }),
    );
  });

  test("locate reports the row, its coordinate and the repeats", () => {
    const pieces = fitLinear(Float64Array.of(1, 2, 4), Float64Array.of(0, 1, 0));
    const locate = (mode, x) => {
      const evaluator = new PiecewiseEvaluator(withSides(pieces, mode, mode));
      return [evaluator.locate(x), evaluator.local, evaluator.repeats];
    };
    expect([2.5, 4, 0, 6].map((x) => locate("hold", x))).toEqual([
      [1, 0.5, 0],
      [2, 0, 0],
      [3, -1, 0],
      [4, 2, 0],
    ]);
    expect([locate("cycle", -3.5), locate("bounce", 4.5)]).toEqual([
      [1, 0.5, -2],
      [1, 1.5, 0],
    ]);
    expect([locate("error", 5)[0], locate("hold", Number.NaN)[0], locate("cycle", Infinity)[0]]).toEqual([
      -1, -1, -1,
    ]);
  });
});
