import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cubicSpline, smoothingSpline } from "../src/index.ts";
import exact from "./fixtures/exact.json" with { type: "json" };
import { expectClose, pieceDerivative, points } from "./support.ts";

describe.each(exact.smoothing)("80-digit solution, $name", ({ x, y, weights, cases }) => {
  test.each(cases)("lambda $lambda", ({ lambda, at, values }) => {
    expectClose(smoothingSpline(x, y, { lambda, weights }).sample(at), values, 1e-10);
  });
});

test("a million points, from interpolation to the straight line", () => {
  const x = new Float64Array(1e6).map((_, i) => i + ((i * 7919) % 13) / 16);
  const y = x.map((_, i) => ((i * 104729) % 1009) / 1024 + Math.abs((i % 300000) - 150000) / 65536);
  for (const { lambda, at, values } of exact.million) {
    expectClose(smoothingSpline(x, y, lambda > 1e40 ? { smooth: 0 } : { lambda }).sample(at), values, 1e-10);
  }
});

test("1 is the natural spline and 0 the least-squares line", () => {
  const [x, y] = [
    [0, 1, 2, 5],
    [1, 3, 2, 6],
  ];
  const natural = cubicSpline(x, y, { boundary: "natural" });
  expectClose(smoothingSpline(x, y, { smooth: 1 }).sample({ count: 9 }), natural.sample({ count: 9 }));
  expectClose(smoothingSpline(x, y, { smooth: 0 }).sample([0, 2, 5]), [3 - 26 / 14, 3, 3 + 39 / 14]);
});

test("it is C2 with natural ends, and its third derivative jumps by the weighted residual", () => {
  fc.assert(
    fc.property(points(), fc.integer({ min: 1, max: 99 }), ({ x, y }, percent) => {
      const p = percent / 100;
      const weights = x.map((_, i) => 1 + (i % 3));
      const f = smoothingSpline(x, y, { smooth: p, weights });
      const pieces = f.pieces();
      for (const [i, t] of x.entries()) {
        const [left, right] = [pieces[i - 1], pieces[i]].map((piece) =>
          [0, 1, 2, 3].map((n) => (piece ? pieceDerivative(piece, t, n) : 0)),
        );
        const from = i > 0 && i < pieces.length ? 0 : 2;
        expectClose(left.slice(from, 3), right.slice(from, 3), 1e-10, 10);
        expectClose((1 - p) * (right[3] - left[3]), p * weights[i] * (y[i] - f.at(t)), 1e-10, 10);
      }
    }),
  );
});

describe("cross-validation", () => {
  const { x, y, weights, lambda } = exact.crossValidation;
  const f = smoothingSpline(x, y, { smooth: "gcv", weights });

  test("finds the minimum of the score from the dense influence matrix", () => {
    expectClose(f.lambda, lambda, 1e-5);
    expectClose(f.smooth, 1 / (1 + lambda), 1e-5);
  });

  test.each([1e-9, 60, 1e9])("does not depend on units, here %d", (unit) => {
    const xs = x.map((value) => value * unit);
    const ys = y.map((value) => value * 1e150);
    const g = smoothingSpline(xs, ys, { smooth: "gcv", weights });
    expectClose(
      g.sample(xs).map((value) => value / 1e150),
      f.sample(x),
      1e-10,
    );
    expect(smoothingSpline(xs, ys, { lambda: g.lambda, weights }).sample(xs)).toEqual(g.sample(xs));
  });

  test("chooses one parameter for all dimensions", () => {
    const g = smoothingSpline(
      x,
      y.map((value) => [value, -2 * value]),
      { smooth: "gcv", weights },
    );
    expectClose(g.at(7), [f.at(7), -2 * f.at(7)], 1e-10);
  });

  test("takes few points, a constant and a line", () => {
    expect(smoothingSpline([1], [5], { smooth: "gcv" }).at(0)).toBe(5);
    expectClose(smoothingSpline([0, 1], [0, 2], { smooth: "gcv" }).at(0.25), 0.5);
    expect(
      smoothingSpline(
        x,
        x.map(() => 3),
        { smooth: "gcv" },
      ).at(5),
    ).toBe(3);
    expectClose(smoothingSpline(x, x, { smooth: "gcv" }).at(5), 5);
  });
});

test("weights follow their points when sorted or reversed", () => {
  const want = smoothingSpline([0, 1, 2, 4], [1, 3, 2, 5], { weights: [1, 2, 3, 4] }).at(1.5);
  expect(smoothingSpline([4, 2, 1, 0], [5, 2, 3, 1], { weights: [4, 3, 2, 1] }).at(1.5)).toBe(want);
  expect(smoothingSpline([1, 4, 0, 2], [3, 5, 1, 2], { weights: [2, 4, 1, 3], sort: true }).at(1.5)).toBe(
    want,
  );
});
