import fc from "fast-check";
import { expect } from "vitest";

/** NaN must meet NaN. The tolerance is relative to the largest wanted value, or to 1. */
export function expectNear(got: ArrayLike<number>, want: ArrayLike<number>, tolerance = 1e-10) {
  const limit = tolerance * Math.max(1, ...Array.from(want, Math.abs).filter(Number.isFinite));
  const snapped = Array.from(got, (value, i) => (Math.abs(value - want[i]) <= limit ? want[i] : value));
  expect(snapped).toEqual(Array.from(want));
}

/** Every combination of coordinates, the last varying fastest. */
export function combinations(axes: number[][]): number[][] {
  return axes.reduce<number[][]>(
    (points, axis) => points.flatMap((point) => axis.map((x) => [...point, x])),
    [[]],
  );
}

export const tabulate = (axes: number[][], f: (...point: number[]) => number) =>
  combinations(axes).map((point) => f(...point));

export const rough = (...point: number[]) =>
  Math.sin(point.reduce((sum, x, d) => sum + (d + 2) * x * (x + sum), 1));

/** Uneven coordinates, rising from 0. */
export const unevenAxis = (minLength: number) =>
  fc
    .array(fc.integer({ min: 2, max: 20 }), { minLength, maxLength: 5 })
    .map((steps) => steps.map((_, i) => steps.slice(0, i).reduce((a, b) => a + b, 0) / 10));
