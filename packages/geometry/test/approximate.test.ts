import { describe, expect, test } from "vitest";
import { Bezier, InputError, LimitError, offset, Path, selfIntersect, toCubics } from "../src/index.ts";
import {
  CURVES,
  expectNear,
  gap,
  named,
  PLACEMENTS,
  PLANAR_CURVES,
  planar,
  sizeOf,
  steps,
} from "./support.ts";

const SWEEP = [1, 1e-2, 1e-4];
const along = (curve, count = 61) => steps(count, ...curve.domain).map((t) => curve.at(t));
const farthest = (points, curve) => Math.max(...points.map((point) => curve.nearest(point).distance));
const hausdorff = (a, b) => Math.max(farthest(along(a), b), farthest(along(b), a));

describe("flatten", () => {
  test.each(CURVES)("keeps $name within each distance", ({ curve }) => {
    for (const accuracy of [1, 0.1, 1e-2, undefined]) {
      const points = curve.flatten({ accuracy });
      expect([points[0], points.at(-1)]).toEqual([curve.at(0), curve.at(1)]);
      expect(hausdorff(curve, Path.polyline(points))).toBeLessThanOrEqual(accuracy ?? 1e-4 * sizeOf(curve));
    }
  });

  test.each(CURVES)("turns $name by no more than the angle, but at a cusp", ({ curve }) => {
    const points = curve.flatten({ angle: 0.1 });
    const lines = points.slice(1).map((point, i) => new Bezier([points[i], point]).tangent(0));
    const turns = lines.slice(1).map((line, i) => 2 * Math.asin(Math.min(1, gap(line, lines[i]) / 2)));
    expect(turns.filter((turn) => turn > 0.1 && turn < Math.PI - 0.1)).toEqual([]);
    expect(points.length).toBeLessThan(300);
  });

  test("spends few more lines on a circle than it must", () => {
    for (const accuracy of [1e-2, 1e-4, 1e-6]) {
      const least = Math.PI / Math.acos(1 - accuracy);
      const lines = Path.circle([0, 0], 1).flatten({ accuracy }).length - 1;
      expect(lines).toBeGreaterThanOrEqual(least);
      expect(lines).toBeLessThan(1.25 * least);
    }
  });

  test("by count, and wherever the curve is placed", () => {
    expect(Path.polyline([0, 0, 2, 0, 2, 4]).flatten({ count: 2 }).flat()).toEqual([
      0, 0, 1, 0, 2, 0, 2, 2, 2, 4,
    ]);
    expect(named("no handles").flatten()).toHaveLength(2);
    const { length } = named("loop").flatten({ accuracy: 0.1 });
    for (const { place, scale } of PLACEMENTS)
      expect(place(named("loop")).flatten({ accuracy: 0.1 * scale })).toHaveLength(length);
  });

  test("refuses unclear or huge requests", () => {
    for (const options of [{ count: 2, angle: 1 }, { angle: 0 }, { tolerance: 1 }]) {
      expect(() => named("arch").flatten(options)).toThrow(InputError);
    }
    for (const options of [{ accuracy: 1e-20 }, { angle: 1e-9 }, { count: 1e9 }]) {
      expect(() => named("arch").flatten(options)).toThrow(LimitError);
    }
  });
});

describe("toCubics", () => {
  test.each(CURVES)("keeps $name within each accuracy", ({ curve }) => {
    for (const accuracy of [...SWEEP, 1e-6]) {
      const cubics = toCubics(curve, { accuracy });
      expect(cubics.segments.every(({ degree, weights }) => degree === 3 && !weights)).toBe(true);
      expect(hausdorff(curve, cubics)).toBeLessThanOrEqual(accuracy);
    }
  });

  test("gives the classic four cubics for a circle, and more when asked", () => {
    const circle = Path.circle([0, 0], 1);
    const four = toCubics(circle, { accuracy: 1e-3 });
    expect([four.closed, four.segments.length]).toEqual([true, 4]);
    expectNear(four.segments[0].points, Bezier.arc([0, 0], 1, 0, Math.PI / 2).points);
    for (const accuracy of [1e-5, 1e-8, 1e-11]) {
      for (const point of along(toCubics(circle, { accuracy }), 499))
        expectNear(Math.hypot(...point), 1, accuracy);
    }
  });
});

describe("offset", () => {
  test.each(PLANAR_CURVES)("of $name holds every true point, and none too far", ({ curve }) => {
    for (const [i, accuracy] of SWEEP.entries()) {
      const amount = [30, -8, 3][i];
      const result = offset(curve, amount, { accuracy });
      expect(farthest(along(result), curve)).toBeLessThanOrEqual(Math.abs(amount) + accuracy);
      if (curve.isPoint()) continue;
      const exact = steps(61).map((t) => curve.at(t).map((x, k) => x + amount * curve.normal(t)[k]));
      expect(farthest(exact, result)).toBeLessThanOrEqual(accuracy);
    }
  });

  test("reaches the tips of the cusps that a tight bend makes", () => {
    const curve = new Bezier([0, 3, 0, 3, 3, 0, 1, 1], { weights: [8, 2, 5, 8] });
    const amount = -1.448462923964701;
    const exact = steps(600).map((t) => curve.at(t).map((x, k) => x + amount * curve.normal(t)[k]));
    expect(farthest(exact, offset(curve, amount, { accuracy: 1e-5 }))).toBeLessThanOrEqual(1e-5);
  });

  test("stays at its distance from a gentle curve, wherever that is placed", () => {
    for (const { place, scale, rounding } of PLACEMENTS) {
      for (const accuracy of [1e-2, 1e-5, 1e-8]) {
        const curve = place(named("serpentine"));
        for (const point of along(offset(curve, 5 * scale, { accuracy: accuracy * scale }))) {
          expectNear(curve.nearest(point).distance / scale, 5, accuracy + 10 * rounding);
        }
      }
    }
  });

  test("of a circle is a circle, of a line a line, and of a point a circle", () => {
    for (const amount of [-1, 0, 1, 2, 3]) {
      const ring = offset(Path.circle([0, 0], 2), amount, { accuracy: 1e-7 });
      for (const point of along(ring)) expectNear(Math.hypot(...point), Math.abs(2 - amount), 1e-7);
    }
    expect(offset(planar(0, 0, 3, 0), 1).toSVG()).toBe("M0 1L3 1");
    expectNear(offset(named("all points equal"), 2, { accuracy: 1e-7 }).length(), 4 * Math.PI, 1e-6);
  });

  test("rounds outer corners and trims inner ones", () => {
    const square = Path.polyline([0, 0, 10, 0, 10, 10, 0, 10], { closed: true });
    expect(offset(square, 1).toSVG({ decimals: 9 })).toBe("M1 1L9 1L9 9L1 9Z");
    expectNear(offset(square, -1, { accuracy: 1e-7 }).length(), 40 + 2 * Math.PI, 1e-6);
    const drop = new Path([named("teardrop")], { closed: true });
    const inner = offset(drop, 5, { accuracy: 1e-4 });
    expect(selfIntersect(inner).points).toEqual([]);
    for (const point of along(inner)) expectNear(drop.nearest(point).distance, 5, 1e-4);
  });

  test("goes round the tip of a cusp on both sides", () => {
    for (const amount of [-5, 5])
      expectNear(offset(named("cusp"), amount, { accuracy: 1e-5 }).bounds().max[1], 80, 1e-5);
  });

  test("is for planar curves and finite distances", () => {
    expect(() => offset(named("3-D twist"), 1)).toThrow("needs a 2-D curve");
    expect(() => offset(named("arch"), Number.NaN)).toThrow(InputError);
  });
});
