/** The coordinates of a point or a direction. */
export type Point = number[];
export type Vector = readonly number[];

/** An axis-aligned box, by its two extreme corners. */
export interface Box {
  readonly min: Point;
  readonly max: Point;
}

export function clamp(x: number, low: number, high: number): number {
  return Math.max(low, Math.min(x, high));
}

/** Exact at both ends. */
export function lerp(from: number, to: number, fraction: number): number {
  return fraction === 1 ? to : from + (to - from) * fraction;
}

export function subtract(a: Vector, b: Vector): Point {
  return a.map((x, k) => x - b[k]);
}

export function times(a: Vector, factor: number): Point {
  return a.map((x) => x * factor);
}

/** `a + factor * b`. */
export function step(a: Vector, b: Vector, factor: number): Point {
  return a.map((x, k) => x + factor * b[k]);
}

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function cross(a: Vector, b: Vector): number {
  return a[0] * b[1] - a[1] * b[0];
}

/** A quarter turn from x towards y. */
export function perpendicular([x, y]: Vector): Point {
  return [0 - y, x];
}

/** `Math.hypot` is slow, so it is kept for squares that may have underflowed. */
export function norm(a: Vector): number {
  const square = dot(a, a);
  return square > 1e-280 ? Math.sqrt(square) : Math.hypot(...a);
}

export function distance(a: Vector, b: Vector): number {
  let square = 0;
  for (let k = 0; k < a.length; k++) square += (a[k] - b[k]) * (a[k] - b[k]);
  return square > 1e-280 ? Math.sqrt(square) : norm(subtract(a, b));
}

/** The zero vector stays as it is. */
export function unit(a: Vector): Point {
  const length = norm(a);
  return a.map((x) => (length === 0 ? 0 : x / length));
}

/** The part of `a` at right angles to the unit vector `direction`. */
export function across(a: Vector, direction: Vector): Point {
  return step(a, direction, -dot(a, direction));
}

/** The largest magnitude in a list of any length. */
export function largest(values: Vector): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}

export function transpose(rows: readonly Vector[]): number[][] {
  return rows[0].map((_, k) => rows.map((row) => row[k]));
}

export function union(a: Box, b: Box): Box {
  return { min: a.min.map((x, k) => Math.min(x, b.min[k])), max: a.max.map((x, k) => Math.max(x, b.max[k])) };
}

export function boxesMeet(a: Box, b: Box, margin: number): boolean {
  for (let k = 0; k < a.min.length; k++) {
    if (a.min[k] - b.max[k] > margin || b.min[k] - a.max[k] > margin) return false;
  }
  return true;
}

export function distanceToBox(point: Vector, { min, max }: Box): number {
  return norm(point.map((x, k) => x - clamp(x, min[k], max[k])));
}

/** How far rounding may have moved a point in the box. */
export function roundingIn({ min, max }: Box): number {
  return 4 * Number.EPSILON * Math.max(largest(min), largest(max));
}
