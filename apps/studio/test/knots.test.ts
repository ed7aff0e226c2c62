import { SplineSolver } from "@splinaltap/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bezierHandles } from "../page/model/curves.ts";
import {
  deleteKnot,
  insertKnot,
  knotMover,
  moveHandle,
  resetHandle,
  setKnotPosition,
  valueSetter,
} from "../page/model/knots.ts";

function splineOf(interpolation, knots) {
  const spline = new SplineSolver({ positions: "absolute" })
    .createSplineGroup("g")
    .addSpline("s", { interpolation });
  for (const knot of knots) spline.addKnot(knot);
  return spline;
}

const height = fc.integer({ min: -20, max: 20 });
// Whole offsets on segments 4 wide often land on a knot, where a point's segment is most in doubt.
const offset = fc.integer({ min: -4, max: 4 });
const bezierKnots = fc
  .array(
    fc.record({
      value: height,
      points: fc.option(fc.tuple(offset, height, offset, height), { nil: undefined, freq: 3 }),
      interpolation: fc.constantFrom(undefined, undefined, undefined, "linear"),
    }),
    { minLength: 2, maxLength: 6 },
  )
  .map((rows) =>
    rows.map(({ points, ...knot }, index) => {
      const x = (by) => 4 * index + (index === 0 && points[0] <= 0 && points[2] <= 0 ? 0 : by);
      return {
        ...knot,
        at: 4 * index,
        controlPoints: points && [x(points[0]), points[1], x(points[2]), points[3]],
      };
    }),
  );

function forEverySpline(...args) {
  const check = args.pop();
  const property = fc.property(bezierKnots, fc.nat(), ...args, (knots, choice, ...rest) => {
    const spline = splineOf("bezier", knots);
    check(spline, bezierHandles(spline), choice, ...rest);
  });
  fc.assert(property, { numRuns: 500 });
}

describe("Bézier handles, however the file stores them", () => {
  test("a handle goes where it is put, within its segment, and no other moves", () => {
    forEverySpline(
      fc.boolean(),
      fc.integer({ min: -1, max: 5 }),
      height,
      (spline, before, choice, isIn, x, y) => {
        fc.pre(before.size > 0);
        const segment = [...before.keys()][choice % before.size];
        moveHandle(spline, segment + (isIn ? 1 : 0), isIn ? "in" : "out", { x: 4 * segment + x, y });
        const moved = before
          .get(segment)
          .toSpliced(isIn ? 2 : 0, 2, 4 * segment + Math.min(4, Math.max(0, x)), y);
        expect(bezierHandles(spline)).toEqual(new Map([...before, [segment, moved]]));
      },
    );
  });

  test("a moved knot keeps every handle legal, and distant segments as they were", () => {
    forEverySpline(fc.constantFrom(-3.99, -2, 0, 0.1, 3.99), height, (spline, before, choice, dx, y) => {
      const index = choice % spline.knotCount;
      knotMover(spline, index)(spline, { x: 4 * index + dx, y });
      expect(spline.knots[index]).toMatchObject({ at: 4 * index + dx, value: y });
      const after = bezierHandles(spline);
      for (const [segment, points] of before) {
        if (segment < index - 2 || segment > index + 1) expect(after.get(segment)).toEqual(points);
      }
    });
  });

  test("a new knot anywhere, or one fewer, keeps every handle legal", () => {
    forEverySpline(fc.constantFrom(-0.5, 0.5), (spline, _, choice, by) => {
      const count = spline.knotCount;
      const at = 4 * (choice % count) + by;
      const index = insertKnot(spline, { x: at, y: 1 });
      expect(spline.knots[index].at).toBe(at);
      expect(spline.getValue(at)).toBe(1);
      deleteKnot(spline, choice % (count + 1));
      expect(spline.getKnotValues()).toHaveLength(count);
    });
  });

  const split = () =>
    splineOf("bezier", [
      { at: 0, value: 0, controlPoints: [-1, 7, 1, 2] },
      { at: 4, value: 4, controlPoints: [3, 5, 6, 2] },
      { at: 8, value: 0, controlPoints: [7, 1, 9, 7] },
    ]);

  test("a handle is changed where the file keeps it", () => {
    const spline = split();
    moveHandle(spline, 1, "out", { x: 5, y: 9 });
    expect(spline.knots).toEqual(split().knots.with(1, { at: 4, value: 4, controlPoints: [3, 5, 5, 9] }));
  });

  test("handles follow their knot, shorten along their slope near a neighbour, and grow back", () => {
    const spline = split();
    const move = knotMover(spline, 1);
    move(spline, { x: 7.5, y: 4 });
    const [x, y] = bezierHandles(spline).get(1);
    expect(x).toBeCloseTo(8, 2);
    expect((y - 4) / (x - 7.5)).toBeCloseTo(-1, 12);
    move(spline, { x: 5, y: 14 });
    expect([...bezierHandles(spline).values()]).toEqual([
      [1, 2, 4, 15],
      [7, 12, 7, 1],
    ]);
  });

  test("a knot added on the curve leaves its shape, and a deleted one leaves the outer handles", () => {
    const [spline, original] = [split(), split()];
    insertKnot(spline, { x: 1.3, y: original.getValue(1.3) });
    for (let t = 0; t <= 8; t += 0.25) expect(spline.getValue(t)).toBeCloseTo(original.getValue(t), 10);
    deleteKnot(original, 1);
    expect([...bezierHandles(original).values()]).toEqual([[1, 2, 7, 1]]);
  });

  test("handles follow a typed value or expression, whatever was typed on the way", () => {
    const spline = split();
    const set = valueSetter(spline, 1, spline.getKnotValues());
    for (const value of [1e30, 3, "3 * t"]) set(spline, value);
    expect(spline.knots[1]).toEqual({ at: 4, value: "3 * t", controlPoints: [3, 13, 6, 10] });
  });

  test("a reset handle lies a third of the way along the cubic slope", () => {
    const spline = split();
    resetHandle(spline, 1, "in");
    expect([...bezierHandles(spline).values()]).toEqual([
      [1, 2, expect.closeTo(8 / 3, 12), 4],
      [6, 2, 7, 1],
    ]);
  });
});

describe("knots", () => {
  test("the ends of a periodic spline move together", () => {
    const spline = splineOf(
      "periodic",
      [1, 5, 1].map((value, at) => ({ at, value })),
    );
    knotMover(spline, 2)(spline, { y: 3 });
    expect([...spline.getKnotValues()]).toEqual([3, 5, 3]);
  });

  test("a drag leaves an expression as it is", () => {
    const spline = splineOf("linear", [
      { at: 0, value: "2 * t" },
      { at: 1, value: 0 },
    ]);
    knotMover(spline, 0)(spline, { x: 0.5, y: 9 });
    expect(spline.knots[0]).toEqual({ at: 0.5, value: "2 * t" });
  });

  test("splitting a segment or deleting a knot keeps the methods of the rest", () => {
    const knots = [
      { at: 0, value: 0, interpolation: "step" },
      { at: 2, value: 4 },
      { at: 4, value: 8 },
    ];
    const spline = splineOf("linear", knots);
    insertKnot(spline, { x: 1, y: 2 });
    expect([0.5, 1.5, 3].map((t) => spline.getValue(t))).toEqual([0, 2, 6]);
    const shorter = splineOf("linear", [
      { at: 0, value: 0 },
      { ...knots[1], interpolation: "step" },
      knots[2],
    ]);
    deleteKnot(shorter, 0);
    expect(shorter.getValue(3)).toBe(6);
  });

  test("a typed position may pass a neighbour, but not replace it", () => {
    const spline = splineOf(
      "linear",
      [0, 1, 2].map((at) => ({ at, value: at })),
    );
    expect(setKnotPosition(spline, 0, 1.5)).toBe(1);
    expect(() => setKnotPosition(spline, 0, 2)).toThrow("already a knot at 2");
    expect(spline.knotCount).toBe(3);
  });
});
