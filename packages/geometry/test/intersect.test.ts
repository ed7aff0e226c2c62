import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Bezier, BSpline, InputError, intersect, Path, selfIntersect } from "../src/index.ts";
import { anyBezier, bezier, CURVES, expectNear, fixture, gap, named, PLACEMENTS, planar } from "./support.ts";

const hitsOf = ({ points }) => points.map(({ t, u }) => [t, u]);
const rangesOf = ({ overlaps }) => overlaps.map(({ t, u }) => [...t, ...u]);
const inOrder = (rows) =>
  rows.toSorted((p, q) => (Math.abs(p[0] - q[0]) > 1e-6 ? p[0] - q[0] : p.at(-1) - q.at(-1)));

describe.each(PLACEMENTS)("$name", ({ place, rounding }) => {
  /** Checks both orders of the arguments. `slack` scales how far rounding may move a parameter. */
  function check(a, b, hits, overlaps = [], slack = 10) {
    const tolerance = Math.max(1e-10, slack * rounding);
    const [forward, backward] = [intersect(place(a), place(b)), intersect(place(b), place(a))];
    expectNear(inOrder(hitsOf(forward)), inOrder(hits), tolerance);
    expectNear(inOrder(hitsOf(backward).map(([u, t]) => [t, u])), inOrder(hits), tolerance);
    expectNear(inOrder(rangesOf(forward)), inOrder(overlaps), tolerance);
    expect(backward.overlaps).toHaveLength(overlaps.length);
  }
  function checkSelf(curve, hits, overlaps = []) {
    const found = selfIntersect(place(curve));
    expectNear([hitsOf(found), rangesOf(found)], [hits, overlaps], Math.max(1e-10, 10 * rounding));
    expect(found.overlaps).toHaveLength(overlaps.length);
  }
  const arch = named("arch");
  const level = (y) => planar(-50, y, 150, y);

  test.each(fixture("intersections"))("agrees with exact resultants: $name", ({ name, a, b, hits }) => {
    check(bezier(a), bezier(b), hits, [], name.startsWith("near parallel") ? 1e6 : 1e3);
  });

  test("cases that other libraries miss", () => {
    const endHit = intersect(
      place(planar(629, 340.5, 791.875, 537.03515625, 741.75, 366.5, 920.75, 415.5)),
      place(planar(900, 415.5, 950, 415.5)),
    );
    expect(endHit.points.map(({ t }) => t)).toEqual([1]);
    const noHandle = intersect(
      place(planar(50, 25, 50, 25, 122, 185, 111, 185)),
      place(planar(9, 111, 8, 99, 136, 78, 142, 58)),
    );
    expectNear(hitsOf(noHandle), [0.42179489, 0.52002589], 6e-9);
  });

  test("tangencies of each order count once", () => {
    check(arch, level(75), [[0.5, 0.5]]);
    check(arch, arch.flip(1, { about: [0, 75] }), [[0.5, 0.5]]);
    // y = s³ and y = s⁴, with s = 2t - 1.
    check(planar(-25, -50, 25, 50, 75, -50, 125, 50), level(0), [[0.5, 0.5]]);
    check(planar(0, 50, 25, -50, 50, 50, 75, -50, 100, 50), level(0), [[0.5, 0.5]]);
    check(Path.circle([0, 0], 50), Path.circle([80, 0], 30), [[0, 2]]);
    check(Path.circle([0, 0], 50), Path.circle([10, 10], 50 - Math.hypot(10, 10)), [[0.5, 0.5]]);
  });

  test("a hair from a tangency gives two hits or none", () => {
    for (const depth of [1e-2, 1e-4, 1e-6, 1e-8].filter((depth) => depth > 1e3 * rounding)) {
      check(arch, level(75 + depth), []);
      const ts = [-1, 1].map((side) => 0.5 + side * Math.sqrt(depth / 300));
      check(
        arch,
        level(75 - depth),
        ts.map((t) => [t, (arch.at(t)[0] + 50) / 200]),
        [],
        1 / Math.sqrt(depth),
      );
    }
  });

  test("curves a hair apart do not meet, or cross just where they should", () => {
    for (const hair of [1e-3, 1e-6, 1e-9].filter((hair) => hair > 1e3 * rounding)) {
      check(Path.circle([0, 0], 50), Path.circle([0, 0], 50 + hair).rotate(0.3), []);
      check(arch, arch.translate([hair, 0]), [[0.5, 0.5]], [], hair / rounding + 1 / hair);
      check(planar(0, 0, 100, 0), planar(0, -hair, 100, 3 * hair), [[0.25, 0.25]], [], 10 / hair);
      check(planar(0, 0, 100, 0), planar(0, hair, 100, hair), []);
    }
  });

  test("ends, cusps and handles of no length", () => {
    check(arch, level(0), [
      [0, 0.25],
      [1, 0.75],
    ]);
    check(...arch.split(0.3), [[1, 0]]);
    check(arch, planar(0, 0, 0, 100), [[0, 0]]);
    check(arch, planar(50, 75, 50, 200), [[0.5, 0]]);
    check(named("cusp"), level(75), [[0.5, 0.5]]);
    check(named("cusp"), planar(50, 50, 50, 100), [[0.5, 0.5]]);
    check(named("cusp"), named("cusp").flip(1, { about: [0, 75] }), [[0.5, 0.5]]);
    check(named("no first handle"), planar(-3, -10, 3, 10), [[0, 0.5]]);
    check(named("no handles"), named("no handles").flip(0), [[0, 0]]);
    check(named("teardrop"), level(0), [
      [0, 0.25],
      [1, 0.25],
    ]);
  });

  test("a curve that is a mere point", () => {
    const dot = planar(50, 75, 50, 75, 50, 75);
    check(dot, arch, [[0, 0.5]]);
    check(dot, dot, [[0, 0]]);
    check(dot, level(0), []);
  });

  test("shared stretches are ranges", () => {
    for (const name of [
      "arch",
      "loop",
      "teardrop",
      "cusp",
      "no handles",
      "heavy conic",
      "degree 12",
      "3-D twist",
    ]) {
      const curve = named(name);
      check(curve, curve, [], [[0, 1, 0, 1]]);
      check(curve, curve.reverse().elevate(), [], [[0, 1, 1, 0]]);
    }
    check(arch.slice(0, 0.6), arch.slice(0.4, 1), [], [[2 / 3, 1, 0, 1 / 3]]);
    check(arch, arch.slice(0.7, 0.2), [], [[0.2, 0.7, 1, 0]]);
    check(planar(0, 0, 100, 0), planar(150, 0, 50, 0), [], [[0.5, 1, 1, 0.5]]);
    check(named("no handles"), planar(50, 25, 150, 75), [], [[0.5, 1, 0, 0.5]]);
    check(
      named("quadratic out and back"),
      planar(0, 0, 100, 40),
      [],
      [
        [0, 0.5, 0, 0.5],
        [0.5, 1, 0.5, 0],
      ],
    );
    check(
      Path.circle([0, 0], 50),
      Path.arc([0, 0], 50, Math.PI / 4, (5 * Math.PI) / 4),
      [],
      [[0.5, 2.5, 0, 2]],
    );
  });

  test("an overlap and a crossing together", () => {
    const [early, late] = [-1, 1].map((side) => 0.5 + side * Math.sqrt(3 / 28));
    const loop = named("loop");
    check(
      loop.slice(0, 0.6),
      loop.slice(0.4, 1),
      [[early / 0.6, (late - 0.4) / 0.6]],
      [[2 / 3, 1, 0, 1 / 3]],
    );
  });

  test("joints and seams of paths count once", () => {
    const square = Path.polyline([0, 0, 100, 0, 100, 100, 0, 100], { closed: true });
    check(square, planar(-50, -50, 150, 150), [
      [0, 0.25],
      [2, 0.75],
    ]);
    check(square, square.translate([100, 100]), [[2, 0]]);
    check(square, square.translate([100, 50]), [], [[1.5, 2, 4, 3.5]]);
    check(square, square.reverse(), [], [[0, 4, 4, 0]]);
    check(square, Path.circle([50, 50], 50), [
      [0.5, 3],
      [1.5, 0],
      [2.5, 1],
      [3.5, 2],
    ]);
    check(Path.polyline([0, 50, 50, 0, 50, 0, 100, 50]), level(0), [[1, 0.5]]);
  });

  test("in three dimensions", () => {
    const twist = named("3-D twist");
    const [x, y, z] = twist.at(0.25);
    check(
      twist,
      new Bezier([
        [x - 5, y + 9, z - 7],
        [x + 15, y - 27, z + 21],
      ]),
      [[0.25, 0.25]],
    );
    check(
      twist,
      new Bezier([
        [x - 5, y + 9, z + 1e-4],
        [x + 15, y - 27, z + 1e-4],
      ]),
      [],
    );
    check(
      arch.addDimension(),
      new Bezier([
        [0, 75, -20],
        [100, 75, 20],
      ]),
      [[0.5, 0.5]],
    );
    check(arch.addDimension(), level(75).addDimension(), [[0.5, 0.5]]);
  });

  test("with itself", () => {
    checkSelf(named("loop"), [[0.5 - Math.sqrt(3 / 28), 0.5 + Math.sqrt(3 / 28)]]);
    checkSelf(named("teardrop"), [[0, 1]]);
    for (const name of [
      "arch",
      "cusp",
      "near cusp",
      "no handles",
      "collinear, pausing",
      "all points equal",
      "3-D cusp",
    ]) {
      checkSelf(named(name), []);
    }
    checkSelf(named("quadratic out and back"), [], [[0, 0.5, 1, 0.5]]);
    checkSelf(Path.circle([0, 0], 50), []);
    checkSelf(Path.polyline([0, 0, 100, 100, 100, 0, 0, 100], { closed: true }), [[0.5, 2.5]]);
    checkSelf(Path.polyline([0, 0, 50, 50, 50, -50, -50, 50, -50, -50], { closed: true }), [[0, 2.5]]);
    checkSelf(Path.polyline([0, 0, 100, 0, 100, 50, 50, 0]), [[0.5, 3]]);
  });
});

test("an endless line counts its parameter in directions from its point", () => {
  const found = intersect(named("arch"), { point: [1000, 0], direction: { x: -10, y: 0 } });
  expect(found).toEqual({
    points: [
      { t: 0, u: 100, point: [0, 0] },
      { t: 1, u: 90, point: [100, 0] },
    ],
    overlaps: [],
  });
  expectNear(hitsOf(intersect(named("arch"), { point: [0, 75], direction: [1, 0] })), [0.5, 50], 1e-9);
  expectNear(rangesOf(intersect(named("line"), { point: [-3, -4], direction: [3, 4] })), [0, 1, 1, 21]);
  expect(intersect(planar(0, 0, 0, 0), { point: [0, 0], direction: [1, 0] }).points).toHaveLength(1);
});

test("a tiny curve keeps its hits with a huge one", () => {
  const found = intersect(named("arch").scale(1e-6), planar(-1e3, 48e-6, 1e3, 48e-6));
  expectNear(
    found.points.map(({ t }) => t),
    [0.2, 0.8],
    1e-8,
  );
});

test("accuracy says how near counts as touching", () => {
  const above = planar(0, 75.001, 100, 75.001);
  expect(intersect(named("arch"), above, { accuracy: 5e-4 }).points).toEqual([]);
  expectNear(hitsOf(intersect(named("arch"), above, { accuracy: 2e-3 })), [0.5, 0.5], 1e-3);
});

test("a B-spline reports in its own parameter", () => {
  const spline = new BSpline({ degree: 1, knots: [2, 2, 4, 8, 8], points: [0, 0, 2, 2, 4, 0] });
  expectNear(hitsOf(intersect(spline, planar(0, 1, 4, 1))), [3, 0.25, 6, 0.75]);
});

test("long paths", () => {
  const wave = Path.catmullRom(Array.from({ length: 2001 }, (_, i) => [i, i % 2]));
  expect(intersect(wave, planar(-1, 0.5, 2001, 0.5)).points).toHaveLength(2000);
  expect(intersect(wave, planar(-1, 1, 2001, 1)).points).toHaveLength(1000);
  expect(selfIntersect(Path.polyline(new Float64Array(40_000)))).toEqual({ points: [], overlaps: [] });
  expect(selfIntersect(wave)).toEqual({ points: [], overlaps: [] });
});

test("every awkward curve overlaps itself from end to end", () => {
  for (const { curve } of CURVES.filter(({ curve }) => !curve.isPoint())) {
    expect(intersect(curve, curve)).toEqual({ points: [], overlaps: [{ t: [0, 1], u: [0, 1] }] });
  }
});

test("on a coarse lattice, where all is degenerate, hits are real and survive turning and moving", () => {
  fc.assert(
    fc.property(anyBezier(2), anyBezier(2), (a, b) => {
      const found = intersect(a, b);
      for (const { u, point } of found.points) expect(gap(point, b.at(u))).toBeLessThan(1e-10);
      const [p, q] = [b, a].map((curve) => curve.rotate(1).scale(1e-6).translate([1e-4, 0]));
      const other = intersect(p, q);
      expect([other.points.length, other.overlaps.length]).toEqual([
        found.points.length,
        found.overlaps.length,
      ]);
    }),
    { numRuns: 300 },
  );
});

test("refuses what it cannot intersect", () => {
  const arch = named("arch");
  for (const other of [
    undefined,
    [
      [0, 0],
      [1, 1],
    ],
    named("3-D twist"),
    { point: [0, 0], direction: [0, 0] },
  ]) {
    expect(() => intersect(arch, other)).toThrow(InputError);
  }
  expect(() => selfIntersect(arch.dropDimension())).toThrow("2 or more dimensions");
});
