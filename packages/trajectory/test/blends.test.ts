import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type BlendOptions, linearTrajectory, splineTrajectory } from "../src/index.ts";
import scipy from "./fixtures/scipy.json" with { type: "json" };
import { between, expectClose, expectContinuous, slope, timed, vector } from "./helpers.ts";

// With tau 1/2, s is time less 1/2 and vd is 1.
const corner = (options: BlendOptions) => linearTrajectory(1, [[0], [0], [1]]).blend(0.5, options);

test("Lloyd-Hayward follows its formula between cubics", () => {
  const { cubics, tau, kappa, at, position } = scipy.blend;
  const [first, second] = cubics.map(({ points, ...ends }) => splineTrajectory(1, points, ends));
  const move = first.append(second, { tau, kappa });
  expectClose(
    at.flatMap((t) => move.position(t)),
    position,
  );
});

test("a parabolic blend between lines has constant acceleration", () => {
  const move = corner({ method: "parabolic" });
  for (const s of [0, 0.2, 0.5, 0.9]) {
    expectClose([...move.position(0.5 + s), ...move.acceleration(0.5 + s)], [(s * s) / 2, 1]);
  }
});

describe("kappa", () => {
  const meanSquare = (path: { acceleration: number[] }[]) =>
    path.reduce((sum, { acceleration }) => sum + Math.hypot(...acceleration) ** 2, 0) / (path.length - 1);

  test("15/2 gives the least mean-square acceleration between any two lines", () => {
    expectClose([2 * meanSquare(corner({}).path(0.001))], [15 / 14], 1e-9);
    fc.assert(
      fc.property(vector(2), vector(2), between(0.2, 1), between(0.01, 5), (a, b, tau, offset) => {
        fc.pre(Math.hypot(a[0] + b[0], a[1] + b[1]) > 0.1);
        const cost = (kappa: number) =>
          meanSquare(
            linearTrajectory(1, [a, [0, 0], b])
              .blend(tau, { kappa })
              .path(0.002),
          );
        expect(cost(7.5)).toBeLessThan(Math.min(cost(7.5 - offset), cost(7.5 + offset)));
      }),
      { numRuns: 30 },
    );
  });

  test("7 gives the least peak acceleration", () => {
    // With c = kappa - 6, the peak is 0.3·(1 + c)² / c.
    const peaks = [6.9, 7, 7.1, 7.5].flatMap((kappa) => corner({ kappa }).peaks().acceleration);
    expectClose(
      peaks,
      [0.9, 1, 1.1, 1.5].map((c) => (0.3 * (1 + c) ** 2) / c),
    );
  });
});

test.each(["lloyd-hayward", "parabolic"] as const)("%s blends are smooth at their edges", (method) => {
  fc.assert(
    fc.property(timed(vector(2)), between(0.02, 0.15), ({ times, keys }, tau) => {
      const sharp = splineTrajectory(times, keys)
        .append(linearTrajectory(times, keys.toReversed()))
        .append(splineTrajectory(times, keys));
      const move = sharp.blend(tau, { method });
      expect([move.corners, move.start, move.end]).toEqual([[], sharp.start, sharp.end]);
      for (const { kind, start, end } of move.segments.slice(1)) {
        expectContinuous((t) => move.position(t), start);
        expectContinuous((t) => move.velocity(t), start);
        if (method === "lloyd-hayward") expectContinuous((t) => move.acceleration(t), start);
        const middle = (start + end) / 2;
        if (kind !== "blend") expectClose(move.position(middle), sharp.position(middle));
        else
          expectClose(
            move.acceleration(middle),
            slope((t) => move.velocity(t), middle),
            1e-7,
          );
      }
    }),
    { numRuns: 50 },
  );
});

describe("room for blends", () => {
  const zigzag = linearTrajectory([0, 1, 1.3, 2], [[0], [1], [0], [1]]);

  test("blends may touch, and fill a segment, despite rounding", () => {
    expect(zigzag.blend([0.1, 0.2]).segments.map(({ kind }) => kind)).toEqual([
      "linear",
      "blend",
      "blend",
      "linear",
    ]);
    expect(zigzag.blend([0.1, 0.2 - 1e-13]).segments).toHaveLength(4);
    const whole = linearTrajectory(1, [[0], [0.1], [0.3]]).blend(1);
    expect([whole.segments, whole.position(2)]).toEqual([[{ kind: "blend", start: 0, end: 2 }], [0.3]]);
  });

  test("a tau of 0 leaves a corner sharp", () => {
    expect(zigzag.blend([0.3, 0]).corners).toEqual([1.3]);
    expect(zigzag.blend([0, 0.3]).corners).toEqual([1]);
  });

  test("overlaps and bad options are errors", () => {
    expect(() => zigzag.blend(0.2)).toThrow(/blends at times 1 and 1.3 would overlap/);
    expect(() => zigzag.blend([0.4, 0])).toThrow(/would overlap.*segment 1 lasts 0.3/);
    expect(() => zigzag.blend([0.2, 0]).blend(0.2)).toThrow(/time 1.3 would overlap/);
    expect(() => zigzag.blend([0.3, 0]).blend(0.01)).toThrow(/overlap the blend from 0.7/);
    expect(() => zigzag.blend([0.1])).toThrow(/tau has 1 numbers, but needs 2/);
    expect(() => zigzag.blend(0.1, { kapa: 6 } as never)).toThrow(/Did you mean "kappa"/);
    expect(() => zigzag.blend(-1)).toThrow(/tau must be a positive/);
    expect(() => zigzag.blend(1e-20)).toThrow(/too small/);
    expect(() => zigzag.blend(0.1, { method: "parabolic", kappa: 6 })).toThrow(/kappa belongs/);
    expect(() => zigzag.append(linearTrajectory(1, [[1], [0]]), { method: "parabolic" })).toThrow(
      /tau must be/,
    );
  });
});
