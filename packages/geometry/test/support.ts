import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { Bezier } from "../src/index.ts";

export function fixture(name) {
  return JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));
}

export const bezier = ({ points, weights }) => new Bezier(points, { weights });

/** A planar Bézier from its coordinates, x and y by turns. */
export const planar = (...coordinates) => new Bezier(coordinates);

/** Awkward and random curves, with lengths and distances from mpmath. */
export const CURVES = fixture("curves").map((row) => ({ ...row, curve: bezier(row) }));
export const PLANAR_CURVES = CURVES.filter(({ curve }) => curve.dimension === 2);
export const named = (name) => CURVES.find((row) => row.name === name).curve;

/** Ways to place a figure. `rounding` is about how far that moves a point of a figure 100 across. */
export const PLACEMENTS = [
  { name: "as given", scale: 1, shift: 0, angle: 0, rounding: 1e-14 },
  { name: "times 1e6", scale: 1e6, shift: 0, angle: 0, rounding: 1e-14 },
  { name: "times 1e-6", scale: 1e-6, shift: 0, angle: 0, rounding: 1e-14 },
  { name: "times 1e-170", scale: 1e-170, shift: 0, angle: 0, rounding: 1e-14 },
  { name: "times 1e140", scale: 1e140, shift: 0, angle: 0, rounding: 1e-14 },
  { name: "turned", scale: 1, shift: 0, angle: 0.7, rounding: 1e-14 },
  { name: "moved by 1e8", scale: 1, shift: 1e8, angle: 0, rounding: 1e-8 },
  { name: "turned and moved by 1e6", scale: 1, shift: 1e6, angle: 2, rounding: 1e-10 },
].map((placement) => ({
  ...placement,
  place(shape) {
    const { scale, shift, angle } = placement;
    const turned = shape.dimension === 2 ? shape.rotate(angle) : shape;
    return turned.scale(scale).translate(Array.from({ length: shape.dimension }, (_, k) => shift / (k + 1)));
  },
}));

export const gap = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));
export const sizeOf = (shape) => gap(shape.controlBounds().min, shape.controlBounds().max);
export const steps = (count, from = 0, to = 1) =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** Numbers, or nested lists of them, equal to within `tolerance`. NaN is never near. */
export function expectNear(got, want, tolerance = 1e-12) {
  const [a, b] = [got, want].map((value) => [value].flat(4));
  const near = a.length === b.length && a.every((x, i) => x === b[i] || Math.abs(x - b[i]) <= tolerance);
  if (!near) expect.fail(`${JSON.stringify(got)} is not within ${tolerance} of ${JSON.stringify(want)}`);
}

/** Small whole coordinates make repeated points, cusps and collinear runs common. */
export const anyPoint = (reach = 4) =>
  fc.array(fc.integer({ min: -reach, max: reach }), { minLength: 2, maxLength: 2 });
export const anyBezier = (reach = 4, maxLength = 5) =>
  fc.array(anyPoint(reach), { minLength: 2, maxLength }).map((points) => new Bezier(points));
