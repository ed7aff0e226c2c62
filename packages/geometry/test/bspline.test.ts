import { describe, expect, test } from "vitest";
import { BSpline, InputError, intersect, LimitError, Path, toCubics } from "../src/index.ts";
import { expectNear, fixture, named, PLACEMENTS, planar, steps } from "./support.ts";

describe.each(fixture("bsplines"))(
  "degree $definition.degree, knots $definition.knots",
  ({ definition, ts, derivatives, length }) => {
    const spline = new BSpline(definition);
    const [values] = derivatives;

    test("has SciPy's values, derivatives and length", () => {
      expect(spline.domain).toEqual([ts[0], ts.at(-1)]);
      for (const [n, want] of derivatives.entries())
        expectNear(
          ts.map((t) => spline.derivative(n).at(t)),
          want,
          1e-12 * 30 ** n,
        );
      expectNear([...spline.sample(ts)], values, 1e-11);
      if (!spline.weights)
        expectNear(
          ts.map((t) => spline.toCurve().at(t)),
          values,
          1e-11,
        );
      for (const { place, scale, rounding } of PLACEMENTS)
        expectNear(place(spline).length() / scale, length, 1e-7 + 20 * rounding);
    });

    test("is unchanged by knot insertion", () => {
      for (const t of [...ts, ts[1] + 0.01]) {
        const room = spline.degree + 1 - spline.knots.filter((knot) => knot === t).length;
        for (let times = 0; times <= room; times++) {
          const finer = spline.insertKnot(t, times);
          expect(finer.points).toHaveLength(spline.points.length + times);
          expectNear(
            ts.map((s) => finer.at(s)),
            values,
          );
        }
        expect(() => spline.insertKnot(t, room + 1)).toThrow(InputError);
      }
    });

    test("converts to Béziers, reverses and saves", () => {
      const [from, to] = spline.domain;
      const breaks = [...new Set(spline.knots)].filter((knot) => knot >= from && knot <= to);
      const inside = breaks.slice(1).map((end, i) => 0.75 * breaks[i] + 0.25 * end);
      expectNear(
        spline.toBeziers().map((piece) => piece.at(0.25)),
        inside.map((t) => spline.at(t)),
      );
      expectNear(
        inside.map((t) => spline.reverse().at(from + to - t)),
        inside.map((t) => spline.at(t)),
        1e-11,
      );
      expect(BSpline.fromJSON(JSON.parse(JSON.stringify(spline))).toJSON()).toMatchObject(definition);
    });
  },
);

test("the nine-point NURBS circle is exact and closed", () => {
  const circle = new BSpline({
    degree: 2,
    knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
    points: [1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1, 1, 0],
    weights: steps(8).map((_, i) => (i % 2 ? Math.SQRT1_2 : 1)),
  });
  for (const t of steps(13, 0, 4)) expectNear([Math.hypot(...circle.at(t)), circle.curvature(t)], [1, 1]);
  expectNear(circle.length({ accuracy: 1e-13 }), 2 * Math.PI, 1e-13);
  expect(circle.equals(Path.circle([0, 0], 1))).toBe(true);
  expect(intersect(circle, planar(0, 0, 2, 0)).points).toHaveLength(1);
});

test("knots are clamped and even by default", () => {
  expect(new BSpline({ degree: 2, points: [0, 0, 1, 1, 2, 0, 3, 1] }).knots).toEqual([0, 0, 0, 0.5, 1, 1, 1]);
  expect(new BSpline({ degree: 3, points: named("arch").points }).equals(named("arch"))).toBe(true);
});

test("a jump is drawn as one, and no path follows it", () => {
  const broken = new BSpline({ degree: 1, knots: [0, 0, 1, 1, 2, 2], points: [0, 0, 1, 0, 5, 5, 6, 5] });
  expect([broken.toSVG(), broken.length(), broken.at(1)]).toEqual(["M0 0L1 0M5 5L6 5", 2, [5, 5]]);
  expect(() => toCubics(broken)).toThrow("jumps at t = 1");
  expectNear(
    intersect(broken, planar(1, 0, 5, 5)).points.map(({ point }) => point),
    [1, 0, 5, 5],
  );
});

test.each([
  [{ knots: [0, 0, 1, 1] }, "3 points of degree 1 need 5 knots, not 4"],
  [{ knots: [0, 0, 2, 1, 3] }, "knot 3 is 1, after 2"],
  [{ knots: [0, 0, 0, 1, 1] }, "Knot 2 repeats 0 more than"],
  [{ knots: [0, 0, Number.NaN, 1, 1] }, "Knot 2 is not a finite number"],
  [{ degree: 2, knots: [0, 0, 1, 1, 2, 2] }, "The domain is empty"],
  [{ degree: 3 }, "3 given, at least 4"],
  [{ degree: 1.5 }, "degree must be a whole number"],
  [{ knot: [] }, 'Did you mean "knots"?'],
])("%j is refused", (change, message) => {
  expect(() => new BSpline({ degree: 1, points: [0, 0, 1, 1, 2, 0], ...change })).toThrow(message);
});

test("sample is right at extreme scales, or refuses what doubles cannot hold", () => {
  const middle = (span, size) =>
    new BSpline({ degree: 3, knots: [0, 0, 0, 0, span, span, span, span], points: [0, 0, 1, 1, 2, 1, 3, 5] })
      .scale(size)
      .sample([span / 2]);
  expectNear(
    Array.from(middle(1e120, 1e100), (x) => x / 1e100),
    [1.5, 1.375],
  );
  expect(() => middle(1e100, 1e-30)).toThrow(LimitError);
  expect(() => middle(1e-120, 1)).toThrow(LimitError);
});

// From mpmath, at t = 0.3.
test.each([
  [[1, 10, 1], 3, [22.561341500382525, 20.588397111579187]],
  [[1, 1000, 1], 3, [0.3807501533185499, 0.35580710744025124]],
  [[1, 1000000, 1], 2, [-3.412144032616426e-5, -3.995233745238659e-5]],
  [[1, 0.001, 1], 3, [-3.5676124210947684, -0.0710797445204683]],
  [[1, 1, 1000], 5, [5682.332620649986, -263.4554320828595]],
])("weights %j allow derivative %d, though that raises them to a power", (weights, order, want) => {
  const spline = new BSpline({ degree: 2, points: [0, 0, 1, 1, 2, 0], weights });
  for (const shape of [spline, new Path([spline]), ...spline.toBeziers()]) {
    expectNear(
      shape
        .derivative(order)
        .at(0.3)
        .map((x, k) => x / want[k]),
      [1, 1],
      1e-11,
    );
  }
  expect(BSpline.fromJSON(spline.derivative(order).toJSON()).domain).toEqual([0, 1]);
});
