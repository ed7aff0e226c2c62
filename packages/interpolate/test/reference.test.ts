import { describe, expect, test } from "vitest";
import { akima, cubicSpline, gaussianProcess, lagrange, pchip, smoothingSpline } from "../src/index.ts";
import exact from "./fixtures/exact.json" with { type: "json" };
import scipy from "./fixtures/scipy.json" with { type: "json" };
import { expectClose, FITS, fit } from "./support.ts";

describe.each(scipy)("SciPy, $name", ({ x, y, slopes, at, level, cases }) => {
  test.each(cases)("$method $options.boundary", ({ method, options, ...want }) => {
    const values = options.boundary === "periodic" ? [...y.slice(0, -1), y[0]] : y;
    const f = fit(method, x, values, ...(method === "hermite" ? [slopes] : []), {
      ...options,
      extrapolation: "extend",
    });
    const size = Math.max(...y.map(Math.abs));
    for (const [n, derivative] of want.derivatives.entries()) {
      expectClose(f.derivative(n).sample(at), derivative, 1e-10, Math.max(size, ...derivative.map(Math.abs)));
    }
    expectClose(f.antiderivative().sample(at), want.antiderivative, 1e-10);
    expectClose(f.integrate(at[0], at[3]), want.integral, 1e-10);
    expectClose(f.solve(level), want.solutions, 1e-10, 1 + 1e10 * Number.EPSILON * x[0]);
  });
});

test.each(exact.lagrange)("Lagrange, $name", ({ x, y, at, values }) => {
  const f = lagrange(x, y, { extrapolation: "extend" });
  const span = Math.max(...y) - Math.min(...y);
  for (const [i, t] of at.entries())
    expectClose(f.at(t), values[i], 1e-10, Math.max(span, Math.abs(values[i])));
});

test.each(exact.gaussian)("Gaussian process, $options", ({ x, y, options, at, values, variances }) => {
  const f = gaussianProcess(x, y, options);
  expectClose(f.sample(at), values, 1e-10);
  expectClose(
    at.map((t) => f.variance(t)),
    variances,
    1e-10,
    1,
  );
  expect(f.variance(x[0] - 100)).toBe(1);
  expect(f.variance(Number.NaN)).toBeNaN();
});

describe("inputs that have tripped other libraries", () => {
  test("Akima on two equal values", () => {
    expect(akima([0, 1], [0.55, 0.55]).at(0.45)).toBe(0.55);
  });

  test("PCHIP's weights on uneven spacing", () => {
    expectClose(pchip([0, 1.2, 2, 5, 10, 11], [2, 2.1, 1, 0, 0, 3]).at(2.5), 0.714763623953731, 1e-14);
  });

  test("a periodic spline on three points", () => {
    expectClose(cubicSpline([1, 2.75, 3], [1, 15, 1], { boundary: "periodic" }).slopes(), [-48, -48, -48]);
  });

  test.each(FITS)("%s at NaN", (name) => {
    for (const extrapolation of ["hold", "cycle", "bounce", "error", { fill: 1 }]) {
      const f = fit(name, [0, 1, 3], [1, 2, 0], { extrapolation });
      expect([f.at(Number.NaN), ...f.sample([Number.NaN])]).toEqual([Number.NaN, Number.NaN]);
    }
  });

  test.each(["akima", "makima"])("%s far from a huge value", (name) => {
    const x = [0, 1, 2.5, 3, 4, 6, 7, 8, 9, 10];
    const y = [0, 1, 0.2, 2, 1.5, 3, 1, 2, 0];
    const near = { count: 20, range: [0, 6] };
    expect(fit(name, x, [...y, 1e12]).sample(near)).toEqual(fit(name, x, [...y, 1]).sample(near));
  });

  test("Akima where two straight runs meet, through rounding", () => {
    const x = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
    expectClose(akima(x, [0, 0.1 * 3, 0.6, 0.9, 0.8, 0.7, 0.6]).slopes()[3], 1);
  });

  test("automatic smoothing, and its parameter passed back", () => {
    const f = smoothingSpline([1, 2, 4, 6], [2, 4, 5, 7]);
    expectClose(f.at(1), 2.2579392157892, 1e-13);
    const again = smoothingSpline([1, 2, 4, 6], [2, 4, 5, 7], { smooth: f.smooth });
    expectClose(again.sample({ count: 9 }), f.sample({ count: 9 }), 1e-15);
  });
});
