import { elevate, multiply } from "../math/bernstein.ts";
import {
  clamp,
  cross,
  distance,
  dot,
  largest,
  norm,
  type Point,
  perpendicular,
  step,
  subtract,
  transpose,
  unit,
  type Vector,
} from "../math/vector.ts";
import type { Segment } from "./segment.ts";

/** The band `min <= normal · (p - origin) <= max`, parallel to the chord, that holds the curve. */
export interface FatLine {
  readonly origin: Point;
  readonly normal: Point;
  readonly min: number;
  readonly max: number;
}

/** The sides of the control polygon, as vectors. */
export function legs(segment: Segment): Point[] {
  const { points } = segment;
  return points.slice(1).map((point, i) => subtract(point, points[i]));
}

/** The inner control points together never weigh more than this in a point of the curve. */
function innerShare({ weights, degree }: Segment): number {
  const share = 1 - 2 ** (1 - degree);
  if (!weights) return share;
  const inner = share * largest(weights.slice(1, -1));
  return inner / (inner + (1 - share) * Math.min(weights[0], weights[degree]));
}

/** A bound on how far the curve strays from the line segment between its ends. */
export function deviation(segment: Segment): number {
  const { start, end } = segment;
  const chord = subtract(end, start);
  const direction = unit(chord);
  let most = 0;
  for (const point of segment.points.slice(1, -1)) {
    const offset = subtract(point, start);
    most = Math.max(most, norm(step(offset, direction, -clamp(dot(offset, direction), 0, norm(chord)))));
  }
  return most * innerShare(segment);
}

/**
 * The largest angle between a vector and the sum of them all, ignoring those up to `negligible` long.
 * For a curve's legs, it bounds the angle between the chord and any tangent.
 */
export function spread(vectors: readonly Point[], negligible: number): number {
  const heading = unit(vectors.reduce((sum, vector) => step(sum, vector, 1)));
  let most = 0;
  for (const vector of vectors) {
    if (norm(vector) > negligible) most = Math.max(most, distance(unit(vector), heading));
  }
  return 2 * Math.asin(Math.min(1, most / 2));
}

/** The direction from the start to the control point farthest from it. */
export function towardsFarthest({ start, points }: Segment): Point {
  const farthest = points.reduce((a, b) => (distance(b, start) > distance(a, start) ? b : a));
  return unit(subtract(farthest, start));
}

/** The direction of the chord, or a stand-in if the ends coincide. */
export function baseline(segment: Segment): Point {
  const chord = subtract(segment.end, segment.start);
  return norm(chord) > 0 ? unit(chord) : towardsFarthest(segment);
}

/** The least and greatest of `direction · (p - origin)` over the control points. */
export function extent({ axes }: Segment, origin: Vector, direction: Vector): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < axes[0].length; i++) {
    let height = 0;
    for (let k = 0; k < axes.length; k++) height += (axes[k][i] - origin[k]) * direction[k];
    min = Math.min(min, height);
    max = Math.max(max, height);
  }
  return [min, max];
}

export function fatLine(segment: Segment): FatLine {
  const origin = segment.start;
  const normal = segment.size === 0 ? [0, 1] : perpendicular(baseline(segment));
  const [min, max] = extent(segment, origin, normal);
  return { origin, normal, min: min * innerShare(segment), max: max * innerShare(segment) };
}

/** Andrew's monotone chain: the corners, turning from x towards y, from the one with the least x. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (distance(sorted[0], sorted[sorted.length - 1]) === 0) return [sorted[0]];
  return [sorted, sorted.toReversed()].flatMap((sweep) => {
    const side: Point[] = [];
    for (const point of sweep) {
      while (side.length > 1) {
        const [a, b] = side.slice(-2);
        if (cross(subtract(b, a), subtract(point, a)) > 0) break;
        side.pop();
      }
      side.push(point);
    }
    return side.slice(0, -1);
  });
}

/** A bound on the distance between two segments at equal parameters: the control points of their difference. */
export function separation(a: Segment, b: Segment): number {
  const [p, q] = [a, b].map((segment) => segment.inFrame(a.start, 1).elevate(Math.max(a.degree, b.degree)));
  const [v, w] = [p, q].map(({ weights, degree }) => weights ?? elevate([1], degree));
  const denominator = multiply(v, w);
  const difference = p.axes.map((c, k) => {
    const left = multiply(
      c.map((x, i) => x * v[i]),
      w,
    );
    const right = multiply(
      v,
      q.axes[k].map((x, i) => x * w[i]),
    );
    return left.map((x, i) => (x - right[i]) / denominator[i]);
  });
  return Math.max(...transpose(difference).map(norm));
}
