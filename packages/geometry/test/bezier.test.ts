import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Bezier, InputError, LimitError } from "../src/index.ts";
import { anyBezier, CURVES, expectNear, named, PLACEMENTS, PLANAR_CURVES, planar, steps } from "./support.ts";

/** (t, t²), and (t, t², t³). */
const parabola = planar(0, 0, 0.5, 0, 1, 1);
const twisted = new Bezier([
  [0, 0, 0],
  [1 / 3, 0, 0],
  [2 / 3, 1 / 3, 0],
  [1, 1, 1],
]);
/** ((1 - t²) / (1 + t²), 2t / (1 + t²)). */
const quadrant = new Bezier([1, 0, 1, 1, 0, 1], { weights: [1, 1, 2] });
const TS = steps(8);

describe("points", () => {
  test("come as pairs, objects, typed arrays or a flat list, and are copied", () => {
    const pairs = [
      [0, 1],
      [2, 3],
    ];
    const curve = new Bezier(pairs);
    for (const input of [
      [
        { x: 0, y: 1 },
        { x: 2, y: 3 },
      ],
      pairs.map((pair) => Float32Array.from(pair)),
      Int8Array.of(0, 1, 2, 3),
    ]) {
      expect(new Bezier(input).points).toEqual(pairs);
    }
    expect(new Bezier([0, 1, 2, 3, 4, 5], { dimension: 3 }).at(1)).toEqual([3, 4, 5]);
    pairs[0][0] = 9;
    curve.points[0][0] = 9;
    curve.controlBounds().min[0] = 9;
    expect([curve.at(0), curve.controlBounds().min]).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });

  test.each([
    [undefined, "must come in a list"],
    [[[0, 0]], "1 given, at least 2"],
    [
      [
        [0, 0],
        [1, Number.NaN],
      ],
      "Point 1 has a coordinate that is not a finite number: NaN",
    ],
    [
      [
        [0, 0],
        [1, "2"],
      ],
      'not a finite number: "2"',
    ],
    [
      [
        [0, 0],
        [1, 2, 3],
      ],
      "Point 1 has 3 coordinates, but 2",
    ],
    [[[0, 0], null], "Point 1 must be [x, y, ...] or { x, y }"],
    [[0, 0, 1, 1, 2], "5 numbers does not divide"],
  ])("%j is refused", (points, message) => {
    expect(() => new Bezier(points)).toThrow(message);
    expect(() => new Bezier(points)).toThrow(InputError);
  });

  test("and weights have limits", () => {
    expect(() => new Bezier([0, 0, 1, 1], { weights: [1, 0] })).toThrow("Weight 1 must be positive");
    expect(() => new Bezier([0, 0, 1, 1], { weights: [1] })).toThrow("2 points but 1 weights");
    expect(() => new Bezier([0, 0, 1, 1], { weights: [1, 1e7] })).toThrow(LimitError);
    expect(() => new Bezier([0, 0, 1, 1e151])).toThrow(LimitError);
    expect(() => new Bezier(new Float64Array(204))).toThrow(LimitError);
    expectNear(new Bezier(quadrant.points, { weights: [1e200, 1e200, 2e200] }).length(), Math.PI / 2, 1e-9);
  });
});

describe("evaluation", () => {
  test.each(TS)("matches closed forms at %d", (t) => {
    expectNear(twisted.at(t), [t, t * t, t ** 3]);
    expectNear(
      [1, 2, 3, 4].map((n) => twisted.derivative(n).at(t)),
      [1, 2 * t, 3 * t * t, 0, 2, 6 * t, 0, 0, 6, 0, 0, 0],
    );
    const speed = Math.hypot(1, 2 * t);
    expectNear(
      [parabola.tangent(t), parabola.normal(t)],
      [1, 2 * t, -2 * t, 1].map((x) => x / speed),
    );
    expectNear(
      [parabola.curvature(t), parabola.reverse().curvature(1 - t)],
      [2 / speed ** 3, -2 / speed ** 3],
    );
    expectNear(twisted.curvature(t), Math.hypot(6 * t * t, 6 * t, 2) / Math.hypot(1, 2 * t, 3 * t * t) ** 3);
    expectNear(parabola.addDimension(7).normal(t), [(-2 * t) / speed, 1 / speed, 0]);
    const w = 1 + t * t;
    expectNear([quadrant.at(t), quadrant.curvature(t)], [(1 - t * t) / w, (2 * t) / w, 1]);
    expectNear(quadrant.derivative().at(t), [(-4 * t) / w ** 2, (2 - 2 * t * t) / w ** 2]);
    expectNear(quadrant.derivative(2).at(t), [(12 * t * t - 4) / w ** 3, (4 * t ** 3 - 12 * t) / w ** 3]);
  });

  test("is exact at the ends and along a level line, holds outside, and passes NaN on", () => {
    const curve = planar(0.1, 415.3, 0.7, 415.3, 0.2, 415.3, 0.3, 415.3);
    expect(steps(7).map((t) => curve.at(t)[1])).toEqual(new Array(8).fill(415.3));
    expect([-1, 0, 1, Infinity].map((t) => curve.at(t)[0])).toEqual([0.1, 0.1, 0.3, 0.3]);
    expect([curve.at(Number.NaN), curve.tangent(Number.NaN), curve.curvature(Number.NaN)].flat()).toEqual(
      new Array(5).fill(Number.NaN),
    );
    expect(() => curve.at("0.5")).toThrow(InputError);
  });

  test("takes limits where the speed is zero", () => {
    expectNear(planar(0, 0, 0, 0, 3, 4, 9, 0).tangent(0), [0.6, 0.8]);
    expectNear(planar(9, 0, 0, 0, 3, 4, 3, 4).tangent(1), [0.6, 0.8]);
    expectNear(planar(0, 0, 0, 0, 0, 0, 3, 4).tangent(0), [0.6, 0.8]);
    expectNear(planar(0, 0, 3, 4, 3, 4, 3, 4).tangent(1), [0.6, 0.8]);
    expectNear(named("cusp").tangent(0.5), [0, -1]);
    for (const t of [3, 4, 5, 6, 7, 8, 9, 12].flatMap((digits) => [
      0.5 - 0.1 ** digits,
      0.5 + 0.1 ** digits,
    ])) {
      expectNear(named("collinear, pausing").tangent(t), [2 / Math.sqrt(5), 1 / Math.sqrt(5)]);
      expectNear(named("quintic with a flat stop").tangent(t), [1, 0]);
    }
    expect([
      planar(0, 0, 0, 0, 3, 4, 9, 0).curvature(0),
      planar(9, 0, 3, 4, 0, 0, 0, 0).curvature(1),
    ]).toEqual([-Infinity, Infinity]);
    expect(named("no handles").curvature(0)).toBe(0);
    // (t², t⁴) is the parabola again.
    expectNear(planar(0, 0, 0, 0, 1 / 6, 0, 0.5, 0, 1, 1).curvature(0), 2);
    expect(named("all points equal").tangent(0.5)).toEqual([0, 0]);
  });

  test.each(CURVES)("$name has a frame everywhere, and samples as it evaluates", ({ curve }) => {
    for (const t of TS) {
      const [tangent, normal] = [curve.tangent(t), curve.normal(t)];
      const length = curve.isPoint() ? 0 : 1;
      const product = tangent.reduce((sum, x, k) => sum + x * normal[k], 0);
      expectNear([Math.hypot(...tangent), Math.hypot(...normal), product], [length, length, 0], 1e-9);
      expect(curve.curvature(t)).not.toBeNaN();
    }
    const ts = [-1, ...steps(7), 2];
    expectNear(
      [...curve.sample(ts)],
      ts.map((t) => curve.at(t)),
      1e-10,
    );
    if (curve.weights) expect(() => curve.toCurve()).toThrow("toCubics");
    else
      expectNear(
        ts.map((t) => curve.toCurve().at(t)),
        ts.map((t) => curve.at(t)),
        1e-11,
      );
  });

  test("samples into a given array, and stays accurate at a high degree", () => {
    for (const curve of [parabola, quadrant]) {
      const into = new Float32Array(4);
      expect(curve.sample({ count: 2 }, { into })).toBe(into);
      expect([...into]).toEqual([...curve.at(0), ...curve.at(1)]);
      expect(() => curve.sample([0], { into })).toThrow("length 2");
    }
    // Alternating control points give (1 - 2t)^n, the worst case for powers of t.
    const wild = new Bezier(Array.from({ length: 101 }, (_, i) => [(-1) ** i]));
    expectNear(
      [...wild.sample(steps(99))],
      steps(99).map((t) => (1 - 2 * t) ** 100),
      1e-13,
    );
    expectNear(parabola.toCurve({ extrapolation: "extend" }).at(3), [3, 9]);
  });
});

describe("derived curves", () => {
  test.each(CURVES)("of $name trace the same points", ({ curve }) => {
    const [head, tail] = curve.split(0.3);
    expect(head.at(1)).toEqual(tail.at(0));
    for (const t of TS) {
      const got = [
        head.at(t),
        tail.at(t),
        curve.slice(0.9, 0.2).at(t),
        curve.reverse().at(t),
        curve.elevate(14).at(t),
      ];
      expectNear(
        got,
        [0.3 * t, 0.3 + 0.7 * t, 0.9 - 0.7 * t, 1 - t, t].map((s) => curve.at(s)),
        1e-10,
      );
    }
    expect(curve.equals(curve.elevate())).toBe(true);
    expect(curve.equals(curve.translate(curve.at(0).fill(1e-3)))).toBe(false);
    expect(curve.equals(curve.translate(curve.at(0).fill(1e-3)), { accuracy: 2e-3 })).toBe(true);
  });

  test("in the power basis", () => {
    expect(Bezier.basisMatrix(3)).toEqual([
      [1, 0, 0, 0],
      [-3, 3, 0, 0],
      [3, -6, 3, 0],
      [-1, 3, -3, 1],
    ]);
    expect(parabola.coefficients()).toEqual([
      [0, 0],
      [1, 0],
      [0, 1],
    ]);
    expect(() => quadrant.coefficients()).toThrow(InputError);
  });

  test("by transforms", () => {
    const at = (curve) => curve.at(0.5);
    expectNear(at(parabola.translate({ x: 1, y: 2 })), [1.5, 2.25]);
    expectNear(at(parabola.scale([2, 4], { about: [1, 1] })), [0, -2]);
    expectNear(at(parabola.rotate(Math.PI / 2, { about: [1, 0] })), [0.75, -0.5]);
    expectNear([at(parabola.flip(0)), at(parabola.flip(1, { about: [0, 1] }))], [-0.5, 0.25, 0.5, 1.75]);
    expectNear([at(twisted.dropDimension()), at(twisted.dropDimension(0))], [0.5, 0.25, 0.25, 0.125]);
    expectNear(
      at(
        parabola.transform([
          [0, 4],
          [2, 0],
          [2, 4],
        ]),
      ),
      [1, 1, 2],
    );
    for (const matrix of [
      [
        [2, 4, 1],
        [0, 8, 3],
      ],
      [
        [4, 8, 2],
        [0, 16, 6],
        [0, 0, 2],
      ],
      { a: 2, b: 0, c: 4, d: 8, e: 1, f: 3 },
    ]) {
      expect(parabola.transform(matrix).toJSON()).toEqual(planar(1, 3, 2, 3, 7, 11).toJSON());
    }
    // (1 - y, 2x) / (1 + y) takes the parabola to the circle.
    expect(
      parabola
        .transform([
          [0, -1, 1],
          [2, 0, 0],
          [0, 1, 1],
        ])
        .equals(quadrant),
    ).toBe(true);
    for (const matrix of [
      [],
      [[1]],
      [[1, 0], [0]],
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, -2, 1],
      ],
      {},
      null,
    ]) {
      expect(() => parabola.transform(matrix)).toThrow(InputError);
    }
  });

  test("through three points, and along an arc", () => {
    expectNear(Bezier.through([0, 0], [0.5, 0.25], [1, 1]).points, parabola.points);
    expectNear(Bezier.through([0, 0], [0.2, 0.04], [1, 1], { t: 0.2 }).points, parabola.points);
    expect(() => Bezier.through([0, 0], [1, 1], [2, 0], { t: 1 })).toThrow(InputError);
    const kappa = (4 / 3) * (Math.SQRT2 - 1);
    expectNear(Bezier.arc([5, 0], 1, 0, -Math.PI / 2).points, [6, 0, 6, -kappa, 5 + kappa, -1, 5, -1]);
    expect(() => Bezier.arc([0, 0], 1, 0, 4)).toThrow(InputError);
  });
});

describe.each(PLACEMENTS)("features $name", ({ place, angle, scale, shift, rounding }) => {
  const tolerance = 1e-12 + rounding;

  test("inflections, which a cusp or a straight line does not have", () => {
    expectNear(place(named("serpentine")).inflections(), [0.5], tolerance);
    for (const name of [
      "arch",
      "cusp",
      "loop",
      "no handles",
      "collinear, doubling back",
      "all points equal",
      "heavy conic",
      "elevated quadratic",
      "no first handle",
    ]) {
      expect(place(named(name)).inflections(), name).toEqual([]);
    }
    expect(place(named("near cusp")).inflections()).toHaveLength(2);
  });

  test("tests of form", () => {
    const forms = (curve) => [place(curve).isPoint(), place(curve).isFlat(), place(curve).isLinear()];
    expect(forms(named("all points equal"))).toEqual([true, true, true]);
    expect(forms(named("no handles"))).toEqual([false, true, true]);
    expect(forms(named("collinear, doubling back"))).toEqual([false, false, true]);
    expect(forms(planar(0, 0, 50, 0.001, 100, 0))).toEqual([false, true, false]);
    expect(forms(named("teardrop"))).toEqual([false, false, false]);
  });

  if (angle !== 0) return;
  test("extrema and roots", () => {
    const extrema = (name, axis) => place(named(name)).extrema(axis);
    expectNear(
      [extrema("arch"), extrema("cusp"), extrema("cusp", 0), extrema("collinear, pausing")],
      [0.5, 0.5],
      tolerance,
    );
    expectNear(extrema("serpentine"), [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)], tolerance);
    const roots = (y) => place(named("arch")).roots(1, y * scale + shift / 2);
    expectNear([roots(0), roots(48), roots(75), roots(76)], [0, 1, 0.2, 0.8, 0.5], tolerance);
  });
});

describe("bounds", () => {
  test("of known curves", () => {
    const arch = named("arch");
    expect([arch.bounds(), arch.controlBounds()]).toEqual([
      { min: [0, 0], max: [100, 75] },
      { min: [0, 0], max: [100, 100] },
    ]);
    expect([arch.chordLength(), arch.polygonLength()]).toEqual([100, 300]);
    expect(arch.fatLine()).toEqual({ origin: [0, 0], normal: [0, 1], min: 0, max: 75 });
    expect(planar(0, 0, 1, 1, 0, 4, 2, 0, 4, 0).convexHull()).toEqual([
      [0, 0],
      [4, 0],
      [0, 4],
    ]);
    expect(named("no handles").convexHull()).toEqual([
      [0, 0],
      [100, 50],
    ]);
    expect(named("all points equal").convexHull()).toEqual([[3, 4]]);
    expect(() => twisted.convexHull()).toThrow("needs a 2-D curve");
  });

  test("hold the curve, and monotonic pieces span their own", () => {
    const curves = fc.oneof(anyBezier(4, 7), fc.constantFrom(...PLANAR_CURVES.map(({ curve }) => curve)));
    fc.assert(
      fc.property(curves, (curve) => {
        const { origin, normal, min, max } = curve.fatLine();
        const box = curve.bounds();
        const inside = (x, low, high) => x >= low - 1e-11 && x <= high + 1e-11;
        for (const [x, y] of steps(40).map((t) => curve.at(t))) {
          expect(inside((x - origin[0]) * normal[0] + (y - origin[1]) * normal[1], min, max)).toBe(true);
          expect(inside(x, box.min[0], box.max[0]) && inside(y, box.min[1], box.max[1])).toBe(true);
        }
        for (const piece of curve.monotonicPieces()) {
          expectNear(
            Object.values(piece.bounds()),
            Object.values(new Bezier([piece.at(0), piece.at(1)]).bounds()),
            1e-11,
          );
        }
      }),
    );
  });
});

test("a DOMMatrix keeps its perspective, and is not mistaken for a map of 3-D points", () => {
  const matrix = { a: 1, b: 0, c: 0, d: 1, e: 2, f: 0, m14: 1, m24: 0, m44: 1 };
  expectNear(parabola.transform(matrix).at(0.5), [2.5 / 1.5, 0.25 / 1.5]);
  expect(parabola.transform({ ...matrix, m14: 0 }).toJSON()).toEqual(parabola.translate([2, 0]).toJSON());
  expect(() => twisted.transform(matrix)).toThrow("needs a 2-D curve");
});
