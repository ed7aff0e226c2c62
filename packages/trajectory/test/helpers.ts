import fc from "fast-check";
import { expect } from "vitest";

/** Fails on NaN too. The tolerance is relative to the largest wanted value, or to 1. */
export function expectClose(got: ArrayLike<number>, want: ArrayLike<number>, tolerance = 1e-10) {
  expect(got.length).toBe(want.length);
  const size = Math.max(1, ...Array.from(want, Math.abs));
  const error = Math.max(...Array.from(want, (value, i) => Math.abs(got[i] - value)));
  expect(error, `${Array.from(got)} against ${Array.from(want)}`).toBeLessThanOrEqual(tolerance * size);
}

export function expectSameRotation(got: number[], want: number[], tolerance = 1e-10) {
  const sign = Math.sign(got.reduce((sum, value, i) => sum + value * want[i], 0));
  expectClose(
    got.map((value) => sign * value),
    want,
    tolerance,
  );
}

/** The five-point central difference. */
export function slope(f: (t: number) => number[], t: number, h = 1e-4) {
  const [a, b, c, d] = [-2, -1, 1, 2].map((k) => f(t + k * h));
  return a.map((_, j) => (a[j] - 8 * b[j] + 8 * c[j] - d[j]) / (12 * h));
}

export function expectContinuous(f: (t: number) => number[], t: number) {
  expectClose(f(t - 1e-12), f(t + 1e-12), 1e-6);
}

export const about = (axis: number[], angle: number) => [
  ...axis.map((value) => (value / Math.hypot(...axis)) * Math.sin(angle / 2)),
  Math.cos(angle / 2),
];

export const between = (min: number, max: number) =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);

export const vector = (size: number) => fc.array(between(-3, 3), { minLength: size, maxLength: size });

export const quaternion = vector(4).filter((q) => Math.hypot(...q) > 0.1);

/** Three to six keys at uneven times. */
export const timed = <Key>(key: fc.Arbitrary<Key>) =>
  fc.array(fc.tuple(between(0.3, 3), key), { minLength: 3, maxLength: 6 }).map((rows) => {
    let time = -1;
    return { times: rows.map(([step]) => (time += step)), keys: rows.map((row) => row[1]) };
  });
