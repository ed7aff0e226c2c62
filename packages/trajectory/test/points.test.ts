import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, LimitError, linearTrajectory, slerp, splineTrajectory } from "../src/index.ts";
import scipy from "./fixtures/scipy.json" with { type: "json" };
import { expectClose, expectContinuous, slope, timed, vector } from "./helpers.ts";

describe("splines", () => {
  test.each(scipy.splines)("case %# matches SciPy", (want) => {
    const move = splineTrajectory(want.times, want.points, want.options);
    for (const name of ["position", "velocity", "acceleration"] as const) {
      expectClose(
        want.at.flatMap((t) => move[name](t)),
        want[name].flat(),
      );
    }
    expectClose(move.peaks().velocity, want.peaks.velocity);
    expectClose(move.peaks().acceleration, want.peaks.acceleration);
  });

  test("pass exactly through the keys, with two continuous derivatives", () => {
    fc.assert(
      fc.property(timed(vector(3)), ({ times, keys }) => {
        const move = splineTrajectory(times, keys);
        expect(times.map((t) => move.position(t))).toEqual(keys);
        for (const t of times.slice(1, -1)) {
          expectContinuous((time) => move.velocity(time), t);
          expectContinuous((time) => move.acceleration(time), t);
          expectClose(
            move.velocity(t + 0.1),
            slope((time) => move.position(time), t + 0.1),
            1e-8,
          );
          expectClose(
            move.acceleration(t + 0.1),
            slope((time) => move.velocity(time), t + 0.1),
            1e-8,
          );
        }
      }),
    );
  });

  test("clamped goes from rest to rest", () => {
    const move = splineTrajectory(2, [[0], [1]], { boundary: "clamped" });
    expect(move.at(1)).toEqual({ time: 1, position: [0.5], velocity: [0.75], acceleration: [0] });
    expect([move.velocity(0), move.velocity(2)]).toEqual([[0], [0]]);
  });
});

test("a fixed step counts from 0 or from a start", () => {
  const move = linearTrajectory({ start: 10, step: 2 }, [[0], [4], [2]]);
  expect([move.start, move.end, move.duration, move.dimension, move.corners]).toEqual([10, 14, 4, 1, [12]]);
  expect(move.segments).toEqual([
    { kind: "linear", start: 10, end: 12 },
    { kind: "linear", start: 12, end: 14 },
  ]);
  expect([11, 12, 14].map((t) => move.velocity(t))).toEqual([[2], [-1], [-1]]);
  expect(linearTrajectory(0.5, [[0], [4], [2]]).end).toBe(1);
});

test("motion stands still outside its times, and NaN gives NaN", () => {
  const move = splineTrajectory([1, 2, 4], [[3], [4], [2]]);
  expect(move.at(-Infinity)).toMatchObject({ position: [3], velocity: [0], acceleration: [0] });
  expect(move.at(5)).toMatchObject({ position: [2], velocity: [0], acceleration: [0] });
  for (const motion of [
    move,
    linearTrajectory(1, [[0], [1]]),
    slerp(1, [
      [0, 0, 0, 1],
      [0, 0, 0, 1],
    ]),
  ]) {
    expect(
      Object.values(motion.at(Number.NaN))
        .flat()
        .filter((value) => !Number.isNaN(value)),
    ).toEqual([]);
  }
});

test("a fit that overflows is refused", () => {
  expect(() => splineTrajectory([0, 1e-300, 1], [[0], [1e300], [0]])).toThrow(/beyond the range/);
});

test("inputs and results are not shared", () => {
  const points = [[0], [1]];
  const move = linearTrajectory(1, points);
  points[1][0] = 9;
  move.position(1)[0] = 9;
  expect(move.position(1)).toEqual([1]);
});

describe("append", () => {
  const first = linearTrajectory(
    [1, 2],
    [
      [0, 0],
      [1, 0],
    ],
  );

  test("moves the next trajectory to the end and changes neither", () => {
    const next = splineTrajectory(
      [50, 51, 53],
      [
        [1, Math.sin(Math.PI)],
        [2, 2],
        [0, 1],
      ],
    );
    const both = first.append(next);
    expect([both.end, both.corners, first.end, next.start]).toEqual([5, [2], 2, 50]);
    expectClose(both.position(3.5), next.position(51.5));
  });

  test("refuses a gap, even in a joint far smaller than the others", () => {
    expect(() =>
      first.append(
        linearTrajectory(1, [
          [1, 1e-5],
          [1e6, 0],
        ]),
      ),
    ).toThrow(/joint 1 would jump from 0 to 0.00001/);
  });

  test("refuses another size or kind", () => {
    expect(() => first.append(linearTrajectory(1, [[1], [2]]))).toThrow(/1 joints to one of 2/);
    expect(() =>
      first.append(
        slerp(1, [
          [0, 0, 0, 1],
          [1, 0, 0, 0],
        ]) as never,
      ),
    ).toThrow(/same kind/);
  });
});

test("toCurve gives the same motion, blends included", () => {
  fc.assert(
    fc.property(timed(vector(2)), ({ times, keys }) => {
      const back = linearTrajectory(times, keys.toReversed());
      const move = splineTrajectory(times, keys).append(back).blend(0.1);
      const curve = move.toCurve();
      const velocity = curve.derivative(1);
      for (const t of [
        move.start - 1,
        ...move.segments.map(({ start, end }) => 0.3 * start + 0.7 * end),
        move.end + 1,
      ]) {
        expectClose(curve.at(t), move.position(t));
        expectClose(velocity.at(t), move.velocity(t));
      }
    }),
    { numRuns: 30 },
  );
});

test.each<[unknown[], RegExp]>([
  [[1, [[0]]], /at least two points/],
  [[1, [0, 1]], /list with a number for each joint/],
  [[1, [[], []]], /points\[0\] must be a list/],
  [
    [
      [0, 1, 2],
      [[0], [1]],
    ],
    /3 times for 2 keys/,
  ],
  [
    [
      [0, 2, 2],
      [[0], [1], [2]],
    ],
    /times\[2\] is 2, after 2/,
  ],
  [
    [
      [0, Number.NaN],
      [[0], [1]],
    ],
    /times\[1\] must be a finite number/,
  ],
  [[0, [[0], [1]]], /time step must be a positive/],
  [[undefined, [[0], [1]]], /time step must be a positive/],
  [[1, [[0, 0], [1]]], /points\[1\] has 1 numbers, but needs 2/],
  [[1, [[0], ["1"]]], /points\[1\]\[0\] must be a finite number, not "1"/],
  [[1, [[0], [1]], { boundary: "clampd" }], /Did you mean "clamped"/],
  [[1, [[0], [1]], { startVelocty: [1] }], /Did you mean "startVelocity"/],
  [[1, [[0], [1]], { endVelocity: [1, 2] }], /endVelocity has 2 numbers/],
  [[1, [{ position: [0, 0, 0] }, {}]], /poses\[1\].position/],
])("bad input %j is refused", (args, message) => {
  const call = () => Reflect.apply(splineTrajectory, undefined, args);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test("toCurve continues outside as asked", () => {
  const line = linearTrajectory([0, 2], [[0], [4]]);
  expect([line.toCurve().at(3), line.toCurve({ extrapolation: "cycle" }).at(3)]).toEqual([[4], [2]]);
});

test("toCurve is right at extreme scales, or refuses what doubles cannot hold", () => {
  const curve = (step, height) => splineTrajectory([0, step, 3 * step], [[0], [height], [0]]).toCurve();
  for (const [step, height] of [
    [1e120, 1e100],
    [1e-120, 1e-100],
  ]) {
    expect(curve(step, height).at(step / 2)[0] / height).toBeCloseTo(19 / 32, 14);
    expect(() => curve(step, 1)).toThrow(LimitError);
  }
  // The ringing after one bump dies away through the subnormal numbers.
  const bump = splineTrajectory(
    3,
    Array.from({ length: 700 }, (_, i) => [Number(i === 1)]),
  );
  expectClose(bump.toCurve().at(4), bump.position(4), 1e-14);
});
