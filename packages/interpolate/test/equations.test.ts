import fc from "fast-check";
import { expect, test } from "vitest";
import { cardinal, cubicSpline, fritschCarlson, nearest, steffen, step } from "../src/index.ts";
import * as internal from "../src/internal.ts";
import { expectClose, FITS, fit, INTERPOLANTS, pieceDerivative, points } from "./support.ts";

const runs = { numRuns: 40 };

function expectJoined(left, right, x, from, orders) {
  for (const n of orders) {
    const [a, b] = [pieceDerivative(left, x, n), pieceDerivative(right, from, n)];
    expectClose(a, b, 1e-10, 100 + Math.abs(b));
  }
}

test.each(INTERPOLANTS)("%s gives each y exactly", (name) => {
  fc.assert(
    fc.property(points(1), ({ x, y }) => {
      expect(Array.from(fit(name, x, y).sample(x))).toEqual(y);
    }),
    runs,
  );
});

test.each(FITS)("%s keeps a constant, and reads falling x as rising", (name) => {
  fc.assert(
    fc.property(points(1), ({ x, y }) => {
      const grid = { count: 7 };
      expect(
        Array.from(
          fit(
            name,
            x,
            x.map(() => 0.55),
          ).sample(grid),
        ),
      ).toEqual(Array(7).fill(0.55));
      expect(fit(name, x.toReversed(), y.toReversed()).sample(grid)).toEqual(fit(name, x, y).sample(grid));
    }),
    runs,
  );
});

test.each([
  ...["quadraticSpline", "pchip", "fritschCarlson", "steffen", "akima", "makima", "cardinal"].map((name) => [
    name,
    1,
  ]),
  ["cubicSpline", 2],
])("%s is C%i", (name, smoothness) => {
  fc.assert(
    fc.property(points(), ({ x, y }) => {
      const pieces = fit(name, x, y).pieces();
      for (const [i, piece] of pieces.slice(1).entries()) {
        expectJoined(pieces[i], piece, piece.from, piece.from, [0, 1, 2].slice(0, smoothness + 1));
      }
    }),
    runs,
  );
});

test("a cubic spline meets its end conditions", () => {
  fc.assert(
    fc.property(points(4), ({ x, y }) => {
      const ends = [x[0], x.at(-1)];
      const f = cubicSpline(x, y, { boundary: { start: { slope: 2 }, end: { secondDerivative: -3 } } });
      expectClose([f.derivative().at(ends[0]), f.derivative(2).at(ends[1])], [2, -3], 1e-10);
      expect(Array.from(cubicSpline(x, y, { boundary: "clamped" }).slopes())[0]).toBe(0);
      const free = cubicSpline(x, y).pieces();
      expectJoined(free[0], free[1], x[1], x[1], [3]);
      expectJoined(free.at(-2), free.at(-1), x.at(-2), x.at(-2), [3]);
      const closed = cubicSpline(x, [...y.slice(0, -1), y[0]], { boundary: "periodic" }).pieces();
      expectJoined(closed.at(-1), closed[0], ends[1], ends[0], [0, 1, 2]);
    }),
  );
});

test.each(["pchip", "fritschCarlson", "steffen"])("%s is monotone between neighbours", (name) => {
  fc.assert(
    fc.property(points(), ({ x, y }) => {
      const f = fit(name, x, y);
      for (let i = 1; i < x.length; i++) {
        const sign = Math.sign(y[i] - y[i - 1]);
        const values = f.sample({ count: 20, range: [x[i - 1], x[i]] });
        expect(values.slice(1).every((value, j) => Math.sign(value - values[j]) === sign)).toBe(true);
        expect(f.monotonicity(x[i - 1], x[i])).toBe(["falling", "constant", "rising"][sign + 1]);
      }
    }),
  );
});

test("slopes worked from the papers' formulas", () => {
  // Chords 1, 3, 1/4 over widths 1, 2, 4.
  const x = [0, 1, 3, 7];
  const y = [0, 1, 7, 8];
  expectClose(steffen(x, y).slopes(), [1 / 3, 5 / 3, 0.5, 0]);
  const shrink = 0.75 / Math.hypot(1.625, 0.25);
  expectClose(fritschCarlson(x, y).slopes(), [1, 2, 1.625 * shrink, 0.25 * shrink]);
  expectClose(cardinal(x, y, { tension: 0.5 }).slopes(), [0.5, 7 / 6, 7 / 12, 0.125]);
  expect(cardinal([0, 0.5, 1], [0, 10, 0]).at(0.25)).toBe(6.25);
});

test("step holds the left value, and nearest breaks ties to the right", () => {
  const at = [0.49, 0.5, 1, 1.99, 2, 3];
  expect(Array.from(step([0, 1, 3], [5, 6, 7]).sample(at))).toEqual([5, 5, 6, 6, 6, 7]);
  expect(Array.from(nearest([0, 1, 3], [5, 6, 7]).sample(at))).toEqual([5, 6, 6, 6, 7, 7]);
});

test.each(["nearest", "quadraticSpline", "lagrange"])(
  "%s takes positions with no double between them",
  (name) => {
    const x = [0, 1, 1 + Number.EPSILON, 2];
    expect(Array.from(fit(name, x, [0, 1, 2, 3]).sample(x))).toEqual([0, 1, 2, 3]);
  },
);

test.each(["fitNearest", "fitQuadratic", "fitPolynomial", "gaussianSolver", "fitSmoothing"])(
  "%s is linear in y, row by row",
  (name) => {
    const x = Float64Array.of(0, 3, 3.2, 3.5, 4, 4.1, 30);
    const [a, b, sum] = [x.map(Math.sin), x.map(Math.cos), x.map((t) => Math.sin(t) + Math.cos(t))].map(
      (y) =>
        name === "gaussianSolver"
          ? internal.gaussianSolver(x, { lengthScale: 0.2 }).fit(y)
          : new Map(Object.entries(internal)).get(name)(x, y),
    );
    expect([a.breaks, a.order]).toEqual([sum.breaks, sum.order]);
    expect(x.every((t) => sum.breaks.includes(t))).toBe(true);
    expectClose(
      a.coefficients.map((c, i) => c + b.coefficients[i]),
      sum.coefficients,
      1e-10,
    );
  },
);

test.each(["natural", "not-a-knot", "periodic"])(
  "a factored %s solver gives the same slopes every time",
  (boundary) => {
    const x = Float64Array.of(0, 1, 2.5, 3, 5);
    const solve = internal.splineSolver(x, boundary);
    for (const y of [Float64Array.of(1, 4, 2, 0, 1), Float64Array.of(0, -1, 7, 3, 0)]) {
      expect(solve(y, x.slice())).toEqual(internal.splineSlopes(x, y, boundary));
    }
  },
);

test("a million points reproduce a cubic, with its integral", () => {
  const x = new Float64Array(1e6 + 1).map((_, i) => (i + Math.sin(i * Math.PI * 0.3) / 3) / 1e6);
  const f = cubicSpline(
    x,
    x.map((t) => t ** 3 - t),
  );
  expectClose(f.sample([0.1234567, 0.75]), [0.1234567 ** 3 - 0.1234567, -0.328125], 1e-14);
  expectClose(f.antiderivative().at(1), -0.25, 1e-14);
});
