import { cross, type Point, step, times, type Vector } from "../math/vector.ts";
import { Segment } from "./segment.ts";

/**
 * Exact rational quadratics, of at most a quarter turn each, for the ellipse `center + u cos θ + v sin θ`
 * from the point `start`, at θ = `angle`. Stepping by chords keeps a short arc of a huge ellipse accurate.
 */
export function ellipticArc(start: Vector, u: Vector, v: Vector, angle: number, sweep: number): Segment[] {
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9));
  const half = sweep / count / 2;
  const velocity = (theta: number): Point => step(times(u, -Math.sin(theta)), v, Math.cos(theta));
  const reached = (turn: number): Point => step(start, velocity(angle + turn / 2), 2 * Math.sin(turn / 2));
  return Array.from({ length: count }, (_, i) => {
    const from = reached(2 * half * i);
    const corner = step(from, velocity(angle + 2 * half * i), Math.tan(half));
    return Segment.of([from, corner, reached(2 * half * (i + 1))], [1, Math.cos(half), 1]);
  });
}

export interface Ellipse {
  readonly major: number;
  readonly minor: number;
  /** The angle of the major axis, in radians. */
  readonly tilt: number;
  /** Whether the arc turns from x towards y. */
  readonly forward: boolean;
}

/** The ellipse of a planar rational quadratic, unless it has none that its radii would state accurately. */
export function ellipseOf(segment: Segment): Ellipse | undefined {
  const { weights, size } = segment;
  if (!weights || segment.degree !== 2) return undefined;
  const cosine = weights[1] / Math.sqrt(weights[0] * weights[2]);
  if (cosine < 0.01 || cosine > 1 - 1e-9) return undefined;
  const [, corner, end] = segment.inFrame().points;
  // Two conjugate radii, whose singular values are the ellipse's own.
  const u = times(step(corner, end, -0.5), cosine / (1 - cosine ** 2));
  const v = times(end, 0.5 / Math.sqrt(1 - cosine ** 2));
  const [xx, yy, xy] = [u[0] ** 2 + v[0] ** 2, u[1] ** 2 + v[1] ** 2, u[0] * u[1] + v[0] * v[1]];
  const major = Math.sqrt((xx + yy + Math.hypot(xx - yy, 2 * xy)) / 2);
  const minor = Math.abs(cross(u, v)) / major;
  if (!(minor > 1e-6 * major)) return undefined;
  const tilt = major - minor > 1e-12 * major ? Math.atan2(2 * xy, xx - yy) / 2 : 0;
  return { major: major * size, minor: minor * size, tilt, forward: cross(u, v) > 0 };
}
