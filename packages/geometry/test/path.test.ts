import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Bezier, BSpline, cssEasing, InputError, Path } from "../src/index.ts";
import { anyPoint, expectNear, fixture, gap, named, PLACEMENTS, steps } from "./support.ts";

const PARAMETERIZATIONS = { uniform: 0, centripetal: 0.5, chordal: 1 };
const POINTS = [
  [0, 0],
  [10, 40],
  [12, 41],
  [70, -20],
  [90, 30],
];

describe("joining", () => {
  test("takes curves, paths and lists of control points", () => {
    const path = new Path([named("arch"), [100, 0, 100, -10], Path.polyline([100, -10, 0, -10])], {
      closed: true,
    });
    expect(path.toSVG()).toBe("M0 0C0 100 100 100 100 0L100 -10L0 -10Z");
    expect([path.domain, path.segments.map(({ degree }) => degree)]).toEqual([
      [0, 4],
      [3, 1, 1, 1],
    ]);
    expectNear([path.length(), path.lengthAt(2.5), path.paramAtLength(260)], [320, 260, 2.5], 1e-7);
    expectNear(Object.values(path.nearest([30, -12])), [2.7, 30, -10, 2]);
  });

  test("mends a gap of rounding, and names any other fault", () => {
    expect(
      new Path([
        [0, 0, 0.3, 0],
        [0.1 + 0.2, 0, 1, 1],
      ]).segments[1].at(0),
    ).toEqual([0.3, 0]);
    expect(
      () =>
        new Path([
          [0, 0, 1, 0],
          [1, 0.001, 2, 0],
        ]),
    ).toThrow("Segment 1 starts at [1,0.001], but the one before ends at [1,0]");
    expect(
      () =>
        new Path([
          [0, 0, 1, 0],
          [[1, 0], [2]],
        ]),
    ).toThrow("Segment 1: Point 1 has 1 coordinates");
    expect(() => new Path([named("arch"), named("3-D twist")])).toThrow("Segment 1 is not 2-D");
    for (const segments of [[], "M0 0", [undefined]]) expect(() => new Path(segments)).toThrow(InputError);
  });
});

describe("a path", () => {
  const square = Path.polyline([0, 0, 2, 0, 2, 2, 0, 2], { closed: true });

  test("repeats if closed and holds if open, however it is sampled", () => {
    const ts = [-0.5, 0, 2.5, 4, 5.5];
    for (const [path, want] of [
      [square, [0, 1, 0, 0, 1, 2, 0, 0, 2, 1]],
      [square.slice(0, 3), [0, 0, 0, 0, 1, 2, 0, 2, 0, 2]],
    ]) {
      expectNear(
        [ts.map((t) => path.at(t)), [...path.sample(ts)], ts.map((t) => path.toCurve().at(t))],
        [want, want, want],
      );
    }
  });

  test("splits, slices, reverses and transforms", () => {
    expect(square.split(1).map((part) => part.toSVG())).toEqual(["M0 0L2 0", "M2 0L2 2L0 2L0 0"]);
    expect([square.slice(2.5, 0.5).toSVG(), square.slice(4, 4).toSVG()]).toEqual([
      "M1 2L2 2L2 0L1 0",
      "M0 0L0 0",
    ]);
    expect(square.reverse().scale(2).toSVG()).toBe("M0 0L0 4L4 4L4 0Z");
    expect(() => square.slice(0, 5)).toThrow("to must be from 0 to 4");
  });

  test("finds features at its joints and its seam once", () => {
    const circle = Path.circle([0, 0], 1);
    expect([circle.extrema(), circle.extrema(0), circle.roots(1), circle.inflections()]).toEqual([
      [0, 1, 2, 3],
      [0, 2],
      [0, 2],
      [],
    ]);
    expect(Path.polyline([0, 0, 1, 1, 2, 0, 3, -1], { closed: true }).extrema()).toEqual([0, 1, 3]);
    expect(Path.fromSVG("M0 0Q1 1 2 0T4 0").inflections()).toEqual([1]);
    expect([square.roots(1, 2), square.roots(0), square.roots(0, 1)]).toEqual([[2], [3], [0.5, 2.5]]);
  });

  test("takes the direction of a still segment from its neighbours", () => {
    const path = Path.polyline([0, 0, 0, 0, 1, 0, 1, 1, 1, 1]);
    expect([0, 2, 4].map((t) => path.tangent(t))).toEqual([
      [1, 0],
      [0, 1],
      [0, 1],
    ]);
  });

  test("follows a circle exactly", () => {
    const arc = Path.arc([1, 2], 3, 1, -4);
    expectNear(
      [arc.at(0), arc.at(arc.domain[1])],
      [1, -4].map((angle) => [1 + 3 * Math.cos(angle), 2 + 3 * Math.sin(angle)]),
    );
    for (const t of steps(11, ...arc.domain))
      expectNear([gap(arc.at(t), [1, 2]), arc.curvature(t)], [3, -1 / 3]);
    expect(() => Path.arc([0, 0], 1, 0, 90)).toThrow(InputError);
  });
});

describe("through points", () => {
  test("Hermite paths have the given velocities", () => {
    const tangents = [
      [1, 2],
      [0, 0],
      [-30, 4],
      [5, 5],
      [0, 9],
    ];
    for (const closed of [false, true]) {
      const path = Path.hermite(POINTS, tangents, { closed });
      expectNear(
        POINTS.map((_, i) => [path.at(i), path.derivative().at(i)]),
        POINTS.map((point, i) => [point, tangents[i]]),
      );
      expectNear(path.segments.at(-1).derivative().at(1), tangents.at(closed ? 0 : -1));
    }
    expect(() => Path.hermite(POINTS, tangents.slice(1))).toThrow("5 points but 4 tangents");
  });

  test.each(Object.entries(PARAMETERIZATIONS))(
    "%s Catmull-Rom is Barry and Goldman's pyramid",
    (parameterization, exponent) => {
      const mix = (p, q, from, to, t) => p.map((x, k) => x + ((q[k] - x) * (t - from)) / (to - from));
      for (let i = 0; i < 5; i++) {
        const p = [4, 5, 6, 7].map((j) => POINTS[(i + j) % 5]);
        const k = [0];
        for (let j = 0; j < 3; j++) k.push(k[j] + gap(p[j], p[j + 1]) ** exponent);
        const t = k[1] + 0.3 * (k[2] - k[1]);
        const a = [0, 1, 2].map((j) => mix(p[j], p[j + 1], k[j], k[j + 1], t));
        const b = [0, 1].map((j) => mix(a[j], a[j + 1], k[j], k[j + 2], t));
        expectNear(
          Path.catmullRom(POINTS, { parameterization, closed: true }).at(i + 0.3),
          mix(...b, k[1], k[2], t),
        );
      }
      expect(
        Path.catmullRom(
          [
            [0, 0, 0],
            [10, 0, 0],
          ],
          { parameterization },
        ).at(0.5),
      ).toEqual([5, 0, 0]);
    },
  );

  test("tension shortens the tangents", () => {
    expectNear(Path.catmullRom(POINTS, { tension: 0.5 }).derivative().at(1), [3, 10.25]);
    expect(Path.catmullRom(POINTS, { tension: 1 }).segments.every((segment) => segment.isFlat())).toBe(true);
    expect(() => Path.catmullRom(POINTS, { parameterization: "centripedal" })).toThrow('"centripetal"?');
  });

  test.each(fixture("natural"))("natural paths match SciPy: $options", ({ points, options, atThirds }) => {
    for (const { place, scale, rounding } of PLACEMENTS) {
      const path = Path.natural(place(new Bezier(points)).points, options);
      expectNear(
        atThirds.map((_, i) => path.at(i + 1 / 3)),
        place(new Bezier(atThirds)).points,
        100 * rounding * scale,
      );
    }
  });

  test("repeated points give no NaN, and point i stays at t = i", () => {
    const options = fc.record({
      parameterization: fc.constantFrom(...Object.keys(PARAMETERIZATIONS)),
      closed: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(anyPoint(1), { minLength: 2, maxLength: 6 }), options, (points, given) => {
        for (const path of [Path.catmullRom(points, given), Path.natural(points, given)]) {
          expectNear(
            points.map((_, i) => path.at(i)),
            points,
            0,
          );
          expect(path.length()).toBeGreaterThanOrEqual(Path.polyline(points).length() - 1e-8);
        }
      }),
      { numRuns: 300 },
    );
  });
});

test("saved curves of version 1 load for ever, and newer ones are refused by name", () => {
  const kinds = { Bezier, BSpline, Path };
  for (const { saved, t, point } of fixture("saved-v1")) {
    const kind = kinds[saved.type];
    expectNear(kind.fromJSON(saved).at(t), point);
    expect(JSON.parse(JSON.stringify(kind.fromJSON(saved)))).toEqual(saved);
    expect(() => kind.fromJSON({ ...saved, version: 2 })).toThrow("version 2");
    for (const data of [null, { ...saved, type: "Curve" }, { type: saved.type, version: 1 }]) {
      expect(() => kind.fromJSON(data)).toThrow(InputError);
    }
  }
});

describe("CSS easing", () => {
  test("gives the y of the Bézier at each x, vertical handles included", () => {
    for (const handles of [
      [0.25, 0.1, 0.25, 1],
      [0, 0, 0, 1],
      [0, 0, 1 / 3, 1],
      [0.68, -0.55, 0.265, 1.55],
    ]) {
      const ease = cssEasing(...handles);
      for (const [x, y] of steps(16).map((t) => new Bezier([0, 0, ...handles, 1, 1]).at(t)))
        expectNear(ease(x), y);
    }
  });

  test("reads CSS, and continues past the ends as CSS does", () => {
    expectNear(cssEasing("ease")(0.5), 0.8024033876, 1e-9);
    expect(cssEasing(" Cubic-Bezier(.42, 0, 1, 1) ")(0.3)).toBe(cssEasing("ease-in")(0.3));
    expectNear([-1, 2].map(cssEasing(0.25, 0.5, 0.5, 0.75)), [-2, 1.5]);
    expectNear([-1, 2].map(cssEasing(0, 0, 0.5, 1)), [-2, 1]);
    expect(cssEasing("linear")(Number.NaN)).toBeNaN();
    for (const given of [["easein"], ["cubic-bezier(0,0,1,)"], [1.5, 0, 1, 1], [0, 0, 1]]) {
      expect(() => cssEasing(...given)).toThrow(InputError);
    }
  });
});
