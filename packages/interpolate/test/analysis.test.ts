import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  cubicSpline,
  gaussianProcess,
  hermite,
  LimitError,
  lagrange,
  linear,
  pchip,
  step,
} from "../src/index.ts";
import { expectClose, fit, points } from "./support.ts";

const x = [-2, -0.7, 0.1, 1.3, 2];
const cubic = cubicSpline(
  x,
  x.map((t) => t ** 3 - 3 * t),
  { extrapolation: "extend" },
);

describe("solve", () => {
  test("finds crossings, tangencies and ends", () => {
    expectClose(cubic.roots(), [-Math.sqrt(3), 0, Math.sqrt(3)]);
    expectClose(cubic.solve(2), [-1, 2]);
    expect(cubic.solve(2.1)).toEqual([]);
    expectClose(cubic.solve(18, { range: [10, -10] }), [3]);
  });

  test("gives a flat stretch's ends, and a jump across the level", () => {
    expect(pchip([0, 1, 2, 3, 4], [0, 1, 1, 1, 2]).solve(1)).toEqual([1, 3]);
    expect(step([0, 1, 2], [0, 2, 0]).solve(1)).toEqual([1, 2]);
    expect(linear([3], [1]).solve(1)).toEqual([3]);
  });

  test("follows repeats, and passes over a side of NaN", () => {
    const range = [-2, 3];
    expect(linear([0, 1], [0, 4], { extrapolation: "bounce" }).solve(1, { range })).toEqual([
      -1.75, -0.25, 0.25, 1.75, 2.25,
    ]);
    expect(linear([0, 1], [0, 4], { extrapolation: "cycle-offset" }).solve(8, { range })).toEqual([2]);
    expect(linear([0, 1], [0, 4], { extrapolation: "nan" }).solve(1, { range })).toEqual([0.25]);
    expect(() => linear([0, 1], [0, 4], { extrapolation: "cycle" }).roots({ range: [0, 1e12] })).toThrow(
      LimitError,
    );
  });

  test.each(["linear", "quadraticSpline", "cubicSpline", "pchip", "steffen", "akima", "lagrange"])(
    "%s: each knot at the level is found once, and no change of sign is missed",
    (name) => {
      fc.assert(
        fc.property(points(), fc.integer({ min: -2, max: 2 }), ({ x, y }, level) => {
          const f = fit(name, x, y);
          const roots = f.solve(level);
          expectClose(
            f.sample(roots),
            roots.map(() => level),
            1e-9,
            1,
          );
          expect(roots.slice(1).every((root, i) => root - roots[i] > 1e-7)).toBe(true);
          const lone = x.filter((_, i) => y[i] === level && y[i - 1] !== level && y[i + 1] !== level);
          expect(roots).toEqual(expect.arrayContaining(lone));
          const grid = Array.from({ length: 200 }, (_, i) => x[0] + ((x.at(-1) - x[0]) * i) / 199);
          for (const [i, t] of grid.slice(1).entries()) {
            if ((f.at(t) - level) * (f.at(grid[i]) - level) >= -1e-20) continue;
            expect(roots.some((root) => root >= grid[i] && root <= t)).toBe(true);
          }
        }),
      );
    },
  );

  test("finds inflections that lie on knots, once each", () => {
    const xs = Array.from({ length: 4001 }, (_, i) => (i * Math.PI) / 1000);
    const bend = cubicSpline(xs, xs.map(Math.sin)).derivative(2);
    expectClose(
      bend.roots({ range: [1, 12] }),
      [1, 2, 3].map((k) => k * Math.PI),
      1e-9,
    );
    expect(bend.extrema({ range: [1, 12] })).toHaveLength(4);
  });
});

describe("extrema and monotonicity", () => {
  test("of a cubic", () => {
    const found = cubic.extrema();
    expect(found.map(({ kind }) => kind)).toEqual(["maximum", "minimum"]);
    expectClose(
      found.flatMap(({ x, y }) => [x, y]),
      [-1, 2, 1, -2],
    );
    expect(cubic.extrema({ range: [0, 3], ends: true }).map(({ x, kind }) => [Math.round(x), kind])).toEqual([
      [0, "maximum"],
      [1, "minimum"],
      [3, "maximum"],
    ]);
    expect(
      [
        [-5, -1],
        [1, -1],
        [0, 2],
        [1, 1],
      ].map(([a, b]) => cubic.monotonicity(a, b)),
    ).toEqual(["rising", "falling", "neither", "constant"]);
  });

  test("a level inflection is no extremum", () => {
    const f = lagrange(
      x,
      x.map((t) => (t - 0.3) ** 3),
    );
    expect([f.extrema(), f.monotonicity()]).toEqual([[], "rising"]);
  });

  test.each(["linear", "pchip", "steffen", "step"])("%s turns exactly where its data turns", (name) => {
    fc.assert(
      fc.property(points(), ({ x, y }) => {
        const kept = x.map((t, i) => ({ x: t, y: y[i] })).filter((_, i) => y[i] !== y[i - 1]);
        const turns = kept.filter((p, i) => (p.y - kept[i - 1]?.y) * (p.y - kept[i + 1]?.y) > 0);
        expect(fit(name, x, y).extrema()).toMatchObject(turns);
      }),
    );
  });

  test("an ill-conditioned Gaussian process has no false extrema", () => {
    const xs = Array.from({ length: 30 }, (_, i) => i / 3);
    const found = gaussianProcess(xs, xs.map(Math.sin), { lengthScale: 3 }).extrema();
    expectClose(
      found.map((turn) => turn.x),
      [0.5, 1.5, 2.5].map((k) => k * Math.PI),
      1e-4,
    );
  });
});

describe("intersect", () => {
  test("with a polynomial, crossing or touching", () => {
    expectClose(cubic.intersect([0, 1]), [-2, 0, 2]);
    expectClose(cubic.intersect([0, -4, 2]), [0, 1]);
    expectClose(cubic.intersect([]), cubic.roots());
  });

  test("with a curve on other breaks, within both domains", () => {
    expectClose(cubic.intersect(linear([-1, 0.5, 5], [-1, 0.5, 5])), [0, 2]);
    expect(cubic.intersect(linear([3, 4], [0, 100]))).toEqual([]);
    expect(cubic.intersect(lagrange([-2, 0, 1, 2], [-2, 0, -2, 2]))).toEqual([-2, 2]);
  });

  test("two fits of one data set meet at every point", () => {
    fc.assert(
      fc.property(points(3), ({ x, y }) => {
        const steep = hermite(
          x,
          y,
          x.map(() => 1000),
        );
        expect(steep.intersect(linear(x, y))).toEqual(expect.arrayContaining(x));
      }),
    );
  });
});

test("pieces and a table", () => {
  const f = linear([0, 1, 3], [0, 2, 1]);
  const pieces = [
    { from: 0, to: 1, coefficients: [0, 2] },
    { from: 1, to: 3, coefficients: [2, -0.5] },
  ];
  expect(f.pieces()).toEqual(pieces);
  expect([-5, 1, 3, 9].map((t) => f.pieceAt(t))).toEqual([pieces[0], pieces[1], pieces[1], pieces[1]]);
  expect(f.table()).toEqual([
    { x: 0, y: 0, slope: 2, monotonicity: "rising" },
    { x: 1, y: 2, slope: -0.5, monotonicity: "falling" },
    { x: 3, y: 1, slope: -0.5, monotonicity: "falling" },
  ]);
  expect(f.table({ count: 2 })[0].monotonicity).toBe("neither");
});
