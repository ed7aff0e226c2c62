import { lerp } from "../math/vector.ts";
import { nearestOn } from "../measure/nearest.ts";
import type { Segment } from "../segment/segment.ts";

/**
 * Curves touch along a stretch as long as they stay within the tolerance, and several contacts may be
 * found on it. The one of the lowest rank stands for them all.
 */
export const Rank = {
  overlapEnd: 0,
  bothEnds: 1,
  oneEnd: 2,
  /** Roots of the third, second and first derivatives of the gap: the centres of tangencies. */
  undulation: 3,
  inflection: 4,
  tangency: 5,
  crossing: 6,
  nearby: 7,
} as const;

/** Parameters at which two curves are within the tolerance of each other. */
export interface Contact {
  readonly t: number;
  readonly u: number;
  readonly rank: number;
  readonly gap: number;
}

/** A stretch that two curves share. `t` ascends, and `u[i]` is the same place as `t[i]`. */
export interface Overlap {
  readonly t: [number, number];
  readonly u: [number, number];
}

/** Places nearer than this many tolerances, along a curve, are one place. */
export const BLUR = 4;

export function byMerit(a: Contact, b: Contact): number {
  return a.rank - b.rank || a.gap - b.gap;
}

function within(x: number, [from, to]: readonly number[]): boolean {
  return x >= Math.min(from, to) && x <= Math.max(from, to);
}

export function covers(overlap: Overlap, t: number, u: number): boolean {
  return within(t, overlap.t) && within(u, overlap.u);
}

/** Whether samples of `a` are met in order along `b`. */
function shadows(a: Segment, b: Segment, tolerance: number): boolean {
  const count = 2 * Math.ceil((a.degree + b.degree) / 2) + 4;
  let reached = 0;
  for (let i = 0; i < count; i++) {
    const target = a.at((1 - Math.cos((Math.PI * (i + 0.5)) / count)) / 2);
    const nearest = nearestOn(b.slice(reached, 1), target, tolerance / 8);
    if (nearest.distance > tolerance) return false;
    reached = lerp(reached, 1, nearest.t);
  }
  return true;
}

/** Whether two curves stay together all the way from one contact to another. */
export function linked(a: Segment, b: Segment, from: Contact, to: Contact, tolerance: number): boolean {
  const [partA, partB] = [a.slice(from.t, to.t), b.slice(from.u, to.u)];
  if (Math.max(partA.size, partB.size) <= BLUR * tolerance) return true;
  // The margin keeps rounding from breaking a stretch that lies right at the tolerance.
  return shadows(partA, partB, 1.25 * tolerance) && shadows(partB, partA, 1.25 * tolerance);
}
