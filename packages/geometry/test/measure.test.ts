import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Bezier, InputError, LimitError, Path } from "../src/index.ts";
import {
  anyBezier,
  anyPoint,
  CURVES,
  expectNear,
  gap,
  named,
  PLACEMENTS,
  planar,
  sizeOf,
  steps,
} from "./support.ts";

const SWEEP = [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 1e-13];

describe.each(CURVES)("$name", ({ curve, lengths, nearest }) => {
  const size = sizeOf(curve) || 1;

  test("meets every accuracy asked for, and the default", () => {
    for (const fraction of [...SWEEP, undefined]) {
      const options = fraction && { accuracy: fraction * size };
      const allowed = (fraction ?? 1e-9) * size;
      expectNear(curve.length(options), lengths.at(-1)[1], allowed);
      for (const [t, length] of lengths) {
        expectNear(curve.lengthAt(t, options), length, allowed);
        expectNear(curve.at(curve.paramAtLength(length, options)), curve.at(t), allowed);
      }
      for (const { target, distance } of nearest) {
        const found = curve.nearest(target, options);
        expectNear([found.distance, gap(found.point, target)], [distance, distance], allowed);
        expect(found.point).toEqual(curve.at(found.t));
      }
    }
  });

  test("measures the same wherever it is placed", () => {
    for (const { place, scale, rounding } of PLACEMENTS) {
      const placed = place(curve);
      const allowed = 1e-9 * size + 20 * rounding;
      for (const [t, length] of lengths) expectNear(placed.lengthAt(t) / scale, length, allowed);
      for (const { target, distance } of nearest) {
        const moved = place(new Bezier([target, target])).at(0);
        expectNear(placed.nearest(moved).distance / scale, distance, allowed);
      }
    }
  });
});

describe("length", () => {
  test("of a quadratic, and the point a fifth of the way", () => {
    const curve = planar(200, 300, 400, 50, 600, 300);
    expectNear(curve.length(), 487.771094, 5e-7);
    expectNear(curve.at(curve.paramAtLength(curve.length() / 5)), [267.5345, 229.8347], 5e-5);
  });

  test("of a hyperbolic speed, however near it comes to a cusp and wherever that lies", () => {
    // The velocity is (t - stop, lift), in the plane and in a tilted plane.
    const integral = (x, lift) => (x * Math.hypot(x, lift) + (lift && lift ** 2 * Math.asinh(x / lift))) / 2;
    for (const stop of [-1e-3, 0, 1e-7, 1e-3, 0.3, 0.5, 0.501, 0.999, 1]) {
      for (const lift of [0, 1e-12, 1e-9, 1e-7, 1e-5, 1e-3, 0.1]) {
        const flat = planar(0, 0, -stop / 2, lift / 2, 0.5 - stop, lift);
        const tilted = flat.transform([
          [0.6, 0],
          [0, 1],
          [0.8, 0],
        ]);
        for (const accuracy of SWEEP) {
          for (const curve of [flat, flat.elevate(), tilted]) {
            expectNear(curve.length({ accuracy }), integral(1 - stop, lift) + integral(stop, lift), accuracy);
          }
        }
      }
    }
  });

  test("of a circle, and of a curve of the highest degree", () => {
    for (const accuracy of SWEEP)
      expectNear(Path.circle([1, 2], 3).length({ accuracy }), 6 * Math.PI, accuracy);
    expectNear(named("arch").elevate(100).length(), 200, 1e-7);
  });

  test("holds at the ends and passes NaN on", () => {
    const curve = named("arch");
    expect([-1, 0, 1, 2, Number.NaN].map((t) => curve.lengthAt(t))).toEqual([
      0,
      0,
      curve.length(),
      curve.length(),
      Number.NaN,
    ]);
    expect([-1, 0, curve.length(), Infinity, Number.NaN].map((s) => curve.paramAtLength(s))).toEqual([
      0,
      0,
      1,
      1,
      Number.NaN,
    ]);
  });

  test("adds up over a long path without drifting", () => {
    const zigzag = Path.polyline(Array.from({ length: 20_001 }, (_, i) => [0.1 * (i % 2), 0]));
    expectNear(zigzag.length(), 2000, 1e-12);
    expectNear(zigzag.paramAtLength(1234.55), 12_345.5, 1e-10);
  });

  test("refuses options that it would ignore", () => {
    const curve = named("arch");
    expect(() => curve.length({ acuracy: 1 })).toThrow('Did you mean "accuracy"?');
    for (const options of [1e-6, null, { accuracy: 0 }, { accuracy: Number.NaN }]) {
      expect(() => curve.length(options)).toThrow(InputError);
    }
  });
});

describe("nearest", () => {
  test("is never beaten by a sample, on curves or paths", () => {
    const anyPath = fc
      .array(anyPoint(9), { minLength: 2, maxLength: 12 })
      .map((points) => Path.catmullRom(points));
    fc.assert(
      fc.property(fc.oneof(anyBezier(4, 8), anyPath), anyPoint(6), (curve, target) => {
        const found = curve.nearest(target);
        const sampled = Math.min(...steps(200, ...curve.domain).map((t) => gap(curve.at(t), target)));
        expect(found.distance).toBeLessThanOrEqual(sampled + 1e-12);
        expectNear(gap(curve.at(found.t), target), found.distance);
      }),
    );
  });

  test("from the centre of a circle, where every point is nearest", () => {
    expectNear(Path.circle([1, 2], 3).nearest({ x: 1, y: 2 }).distance, 3);
  });
});

describe("evenly spaced points", () => {
  const corner = Path.polyline([0, 0, 5, 0, 5, 3]);

  test("by count or by spacing, with or without the nodes", () => {
    expectNear(corner.spacedPoints({ count: 3 }), [0, 0, 4, 0, 5, 3]);
    expectNear(corner.spacedPoints({ count: 3, nodes: true }), [0, 0, 4, 0, 5, 0, 5, 3]);
    expectNear(corner.spacedPoints({ count: 9, nodes: true }), corner.spacedPoints({ count: 9 }));
    expectNear(corner.spacedPoints({ count: 1 }), [0, 0]);
    expectNear(corner.spacedPoints({ spacing: 3 }), [0, 0, 3, 0, 5, 1]);
    expectNear(corner.spacedPoints({ spacing: 4 }), [0, 0, 4, 0, 5, 3]);
    expectNear(corner.spacedPoints({ spacing: 2, nodes: true }), [0, 0, 2, 0, 4, 0, 5, 0, 5, 2, 5, 3]);
  });

  test("make a regular polygon of a circle, at each accuracy", () => {
    const corners = steps(7, 0, 2 * Math.PI).map((angle) => [Math.cos(angle), Math.sin(angle)]);
    for (const accuracy of SWEEP) {
      const circle = Path.circle([0, 0], 1);
      expectNear(circle.spacedPoints({ count: 7, accuracy }), corners.slice(0, 7), accuracy);
      expectNear(
        circle.spacedPoints({ spacing: (2 * Math.PI) / 7, accuracy }),
        corners.slice(0, 7),
        accuracy,
      );
    }
  });

  test("on a mere point", () => {
    expectNear(named("all points equal").spacedPoints({ count: 2 }), [3, 4, 3, 4]);
    expectNear(named("all points equal").spacedPoints({ spacing: 1 }), [3, 4]);
  });

  test("refuse unclear or huge requests", () => {
    for (const options of [undefined, {}, { count: 2, spacing: 1 }, { count: 0 }, { spacing: -1 }]) {
      expect(() => corner.spacedPoints(options)).toThrow(InputError);
    }
    expect(() => corner.spacedPoints({ spacing: 1e-9 })).toThrow(LimitError);
  });
});
