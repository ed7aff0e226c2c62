import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError, linearTrajectory, splineTrajectory } from "../src/index.ts";
import { between, expectClose, timed, vector } from "./helpers.ts";

describe("paths", () => {
  const times = (start: number, end: number, dt: number, uniform?: boolean) =>
    linearTrajectory([start, end], [[0], [1]])
      .path(dt, { uniform })
      .map(({ time }) => time);

  test("take the fewest equal steps, or fixed ones and a shorter last", () => {
    expect(times(1, 2, 0.3)).toEqual([1, 1.25, 1.5, 1.75, 2]);
    expect(times(1, 2, 0.375, false)).toEqual([1, 1.375, 1.75, 2]);
    expect(times(1, 2, 5)).toEqual([1, 2]);
  });

  test("add no step for rounding", () => {
    fc.assert(
      fc.property(
        fc.nat(1000),
        fc.integer({ min: 1, max: 60 }),
        fc.integer({ min: 1, max: 30 }),
        fc.boolean(),
        (from, count, step, uniform) => {
          expect(times(from / 100, (from + count * step) / 100, step / 100, uniform)).toHaveLength(count + 1);
        },
      ),
    );
  });

  test("increase strictly across blends, from start to exactly the end", () => {
    fc.assert(
      fc.property(timed(vector(1)), between(0.05, 1), fc.boolean(), (input, dt, uniform) => {
        const move = linearTrajectory(input.times, input.keys).blend(0.15);
        const path = move.path(dt, { uniform });
        const gaps = path.slice(1).map(({ time }, i) => time - path[i].time);
        expect(Math.min(...gaps)).toBeGreaterThan(1e-4);
        expect(Math.max(...gaps)).toBeLessThan(dt + 1e-12);
        expect([path[0].time, path.at(-1)?.time, path.at(-1)?.position]).toEqual([
          move.start,
          move.end,
          input.keys.at(-1),
        ]);
      }),
    );
  });

  test("too long to hold are refused, but can be iterated", () => {
    const move = linearTrajectory(1, [[0], [1]]);
    expect(() => move.path(1e-9)).toThrow(LimitError);
    const [, second] = move.steps(1e-9);
    expect(second.position).toEqual([1e-9]);
    expect(() => move.path(0.1, false as never)).toThrow(/object with any of uniform/);
    expect(() => move.steps(0)).toThrow(/positive/);
    expect(() => move.steps(1e-20)).toThrow(/too small/);
  });
});

describe("limits", () => {
  // A cubic from rest to rest over a distance d in time T peaks at 1.5·d/T and 6·d/T².
  const move = splineTrajectory(
    [5, 6],
    [
      [0, 0],
      [2, -4],
    ],
    { boundary: "clamped" },
  );

  test("the tightest one sets the duration", () => {
    expect(move.peaks()).toEqual({ velocity: [3, 6], acceleration: [12, 24] });
    expect(move.scaleTime(2).peaks()).toEqual({ velocity: [1.5, 3], acceleration: [3, 6] });
    expect(move.scaleToLimits({ velocity: [1, 3], acceleration: 6 }).end).toBe(8);
    expect(move.scaleToLimits({ velocity: 6, acceleration: [Infinity, 1.5] }).end).toBe(9);
    expect(move.scaleToLimits({ velocity: 12 }).end).toBe(5.5);
  });

  test("are met and reached, with no excess from rounding", () => {
    fc.assert(
      fc.property(
        timed(vector(3)),
        between(0.1, 9),
        between(0.1, 9),
        ({ times, keys }, velocity, acceleration) => {
          const peaks = linearTrajectory(times, keys)
            .blend(0.1)
            .scaleToLimits({ velocity, acceleration })
            .peaks();
          const load = Math.max(
            Math.max(...peaks.velocity) / velocity,
            Math.max(...peaks.acceleration) / acceleration,
          );
          expect(load).toBeLessThanOrEqual(1);
          expectClose([load], [1]);
        },
      ),
    );
  });

  test("a sharp corner has infinite acceleration, in the joints that turn", () => {
    const sharp = linearTrajectory(
      [0, 0.1, 0.3],
      [
        [0, 0],
        [0.1, 1],
        [0.3, 0],
      ],
    );
    expect(sharp.peaks().acceleration).toEqual([0, Infinity]);
    expect(() => sharp.scaleToLimits({ acceleration: 1 })).toThrow(/blend\(\)/);
    expectClose([sharp.scaleToLimits({ velocity: 1 }).duration], [3]);
  });

  test("leave a motionless trajectory alone", () => {
    expect(linearTrajectory(2, [[1], [1]]).scaleToLimits({ velocity: 1 }).duration).toBe(2);
  });

  test("that make no sense are errors", () => {
    expect(() => move.scaleToLimits({})).toThrow(/at least one limit/);
    expect(() => move.scaleToLimits({ velocty: 1 } as never)).toThrow(/Did you mean "velocity"/);
    expect(() => move.scaleToLimits({ velocity: [1] })).toThrow(/needs 2/);
    expect(() => move.scaleToLimits({ velocity: [1, 0] })).toThrow(/positive/);
    expect(() => move.scaleTime(1e-20)).toThrow(/no usable duration/);
  });
});

test("uniform is true or false", () => {
  const line = linearTrajectory(1, [[0], [1]]);
  expect(() => line.path(0.4, { uniform: "false" })).toThrow('uniform must be true or false, not "false"');
});
