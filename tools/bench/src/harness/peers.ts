import type { KnotArrays } from "@splinaltap/core";
import { CubicInterpolant, type Interpolant } from "three";
import type { Knots } from "./data.ts";

export function threeInterpolant({ at, value }: Knots): Interpolant {
  return new CubicInterpolant(at, value, 1, new Float64Array(1));
}

/** Knots whose `hermite` curve is that of three.js: each slope is the mean of the secants beside it. */
export function withThreeSlopes({ at, value }: Knots): KnotArrays {
  const secant = (i: number): number => (value[i + 1] - value[i]) / (at[i + 1] - at[i]);
  const derivative = at.map((_, i) => (secant(Math.max(i - 1, 0)) + secant(Math.min(i, at.length - 2))) / 2);
  return { at, value, derivative };
}

// Each peer has a loop of its own, as it would in a user's program: a shared one could inline none of them.

export function sampleThree(
  interpolant: Interpolant,
  positions: Float64Array,
  into: Float64Array,
): Float64Array {
  for (let i = 0; i < into.length; i++) into[i] = interpolant.evaluate(positions[i])[0];
  return into;
}

export function sampleCommons(
  curve: (x: number) => number,
  positions: Float64Array,
  into: Float64Array,
): Float64Array {
  for (let i = 0; i < into.length; i++) into[i] = curve(positions[i]);
  return into;
}
