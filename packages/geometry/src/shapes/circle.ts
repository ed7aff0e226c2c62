import { between, finite, positive } from "../input/checks.ts";
import { type PointLike, readPoint } from "../input/points.ts";
import { checkLimit, MAX_COORDINATE } from "../limits.ts";
import { step } from "../math/vector.ts";
import { ellipticArc } from "../segment/conic.ts";
import type { Segment } from "../segment/segment.ts";

/** Exact pieces of a circle, between two angles at most a turn apart. */
export function circularArc(center: PointLike, radius: number, from: number, to: number): Segment[] {
  const middle = readPoint("The center", center, 2);
  checkLimit("The radius", positive("radius", radius), MAX_COORDINATE);
  const sweep = finite("The end angle", to) - finite("The start angle", from);
  between("The number of turns in an arc", Math.fround(sweep / (2 * Math.PI)), -1, 1);
  const start = step(middle, [Math.cos(from), Math.sin(from)], radius);
  return ellipticArc(start, [radius, 0], [0, radius], from, sweep);
}
