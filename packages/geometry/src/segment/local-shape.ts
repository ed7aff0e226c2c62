import { type Bernstein, differentiate, dotProduct, evaluate } from "../math/bernstein.ts";
import { risingRoots } from "../math/roots.ts";
import { across, cross, largest, norm, type Point, perpendicular, times, unit } from "../math/vector.ts";
import type { Segment } from "./segment.ts";

/** For each `j`, the polynomials whose values at t are the Taylor coefficients of order `j` there. */
export function taylorSeries(axes: readonly Bernstein[]): (readonly Bernstein[])[] {
  const series = [axes];
  for (let j = 1; j < axes[0].length; j++) series.push(series[j - 1].map((c) => differentiate(c, j)));
  return series;
}

export interface LocalShape {
  readonly tangent: Point;
  readonly normal: Point;
  readonly curvature: number;
}

/** A unit vector at right angles to `tangent`, for a curve that bends no way. */
function anyNormal(tangent: Point): Point {
  const axis = tangent.reduce((best, x, k) => (Math.abs(x) < Math.abs(tangent[best]) ? k : best), 0);
  const alongAxis = tangent.map((_, k) => (k === axis ? 1 : 0));
  return unit(across(alongAxis, tangent));
}

/**
 * Direction and bending at `t`. Where the speed is zero they are limits, from the right except at
 * t = 1, read from the first Taylor terms of the hodograph that stand out from rounding.
 */
export function localShape(segment: Segment, t: number): LocalShape {
  const { degree, weights, size } = segment;
  const planar = segment.axes.length === 2;
  const weight = weights ? evaluate(weights, t) : 1;
  const side = t === 1 ? -1 : 1;
  const terms = taylorSeries(segment.hodograph).map((axes, j) => axes.map((c) => evaluate(c, t) * side ** j));
  // Capped, so that a curve only a few ulps long keeps a direction.
  const noise = Math.min(segment.noise, 1e-3) * degree * weight * (weights ? largest(weights) : 1);
  const first = terms.findIndex((term) => norm(term) > noise);
  if (first < 0)
    return { tangent: times(terms[0], 0).fill(0), normal: times(terms[0], 0).fill(0), curvature: 0 };

  const tangent = unit(terms[first]).map((x) => x + 0);
  const bends = terms.map((term) => across(term, tangent));
  const second = bends.findIndex((bend, j) => j > first && norm(bend) > noise * j);
  if (second < 0)
    return { tangent, normal: planar ? perpendicular(tangent) : anyNormal(tangent), curvature: 0 };

  // With velocity a s^first + b s^second, the curvature goes as s^(second - 2 first - 1).
  const power = second - 2 * first - 1;
  const finite = ((second - first) * norm(bends[second]) * weight ** 2) / norm(terms[first]) ** 2 / size;
  const amount = power > 0 ? 0 : power < 0 ? Infinity : finite;
  if (!planar) return { tangent, normal: unit(times(bends[second], side)), curvature: amount };
  const turn = Math.sign(cross(tangent, bends[second])) * side;
  return { tangent, normal: perpendicular(tangent), curvature: turn * amount + 0 };
}

/**
 * 0, 1 and the cusps between them: where the curve stops, or turns within `tolerance` (a fraction of
 * its size). A turn at speed v has a radius of about v².
 */
export function cutsAtCusps(segment: Segment, tolerance: number): number[] {
  if (segment.degree === 1) return [0, 1];
  const { hodograph } = segment;
  const acceleration = hodograph.map((c) => differentiate(c));
  const cuts = [0];
  const apart = (from: number, to: number): boolean => segment.inFrame().slice(from, to).size > tolerance;
  for (const t of risingRoots(dotProduct(hodograph, acceleration))) {
    if (segment.speed(t) ** 2 <= tolerance && apart(cuts[cuts.length - 1], t) && apart(t, 1)) cuts.push(t);
  }
  return [...cuts, 1];
}
