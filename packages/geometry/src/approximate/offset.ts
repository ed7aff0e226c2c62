import { Chain } from "../chain/chain.ts";
import { intersectChains } from "../intersect/chains.ts";
import { cross, distance, dot, type Point, perpendicular, roundingIn, step } from "../math/vector.ts";
import { tangentAt } from "../segment/local-shape.ts";
import { Segment } from "../segment/segment.ts";
import { FINEST_FIT, fitCubics, gentleRanges } from "./fit-cubics.ts";

/** A smooth stretch of the curve: its offset, and where and which way it ends. */
interface Run {
  segments: Segment[];
  readonly leaving: Point;
  readonly arriving: Point;
  readonly end: Point;
  /** Whether it ends at a joint, rather than inside a segment. */
  readonly atJoint: boolean;
}

/** Directions come from `own`, the segment in a frame of its own, where rounding cannot shake them. */
function offsetSegment(segment: Segment, own: Segment, amount: number, accuracy: number): Run[] {
  const tangent = (t: number): Point => tangentAt(own, t);
  const at = (t: number): Point => step(segment.at(t), perpendicular(tangent(t)), amount);
  return gentleRanges(own, accuracy / segment.size).map(([from, to]) => ({
    segments:
      own.degree === 1 ? [Segment.of([at(from), at(to)])] : fitCubics({ at, tangent }, accuracy, from, to),
    leaving: tangent(from),
    arriving: tangent(to),
    end: segment.at(to),
    atJoint: to === 1,
  }));
}

/** The offset of a corner: an arc about it, while the tangent swings from `heading` by `turn`. */
function roundJoin(corner: Point, heading: Point, turn: number, amount: number, accuracy: number): Segment[] {
  const start = Math.atan2(heading[1], heading[0]);
  const tangent = (t: number): Point => [Math.cos(start + t * turn), Math.sin(start + t * turn)];
  const source = { at: (t: number): Point => step(corner, perpendicular(tangent(t)), amount), tangent };
  const parts = Math.max(1, Math.ceil(Math.abs(turn) / (Math.PI / 2) - 1e-9));
  return Array.from({ length: parts }, (_, i) =>
    fitCubics(source, accuracy, i / parts, (i + 1) / parts),
  ).flat();
}

/** Cuts two offsets back to where they cross inside a corner, if they do. */
function trimCorner(before: Run, after: Run): boolean {
  // A run that meets itself is compared half against half.
  const half = before.segments.length / 2;
  const ahead = Chain.of(after.segments);
  const a = Chain.of(before === after ? ahead.slice(half, ahead.last) : before.segments);
  const b = before === after ? Chain.of(ahead.slice(0, half)) : ahead;
  const hits = intersectChains(a, b).points.filter(({ t, u }) => t > 0 && u < b.last);
  if (hits.length === 0) return false;
  const { t, u } = hits.reduce((best, hit) => (hit.u - hit.t < best.u - best.t ? hit : best));
  after.segments = b.slice(u, b.last);
  before.segments = before === after ? [...after.segments, ...a.slice(0, t)] : a.slice(0, t);
  return true;
}

function join(before: Run, after: Run, amount: number, accuracy: number): Segment[] {
  let turn = Math.atan2(cross(before.arriving, after.leaving), dot(before.arriving, after.leaving));
  // Where the curve doubles back, both sides go round the tip.
  if (Math.abs(turn) > Math.PI - (before.atJoint ? 1e-6 : 0.1) && turn * amount > 0)
    turn -= 2 * Math.PI * Math.sign(turn);
  if (before.atJoint && turn * amount > 0 && trimCorner(before, after)) return [];
  return roundJoin(before.end, before.arriving, turn, amount, accuracy);
}

/** Segments within `accuracy` of the curve moved `amount` along its normal. They may have gaps below it. */
export function offsetChain(chain: Chain, amount: number, accuracy: number): Segment[] {
  const origin = chain.segments[0].start;
  const scale = chain.size + Math.abs(amount);
  const reach = amount / scale;
  const allowed = Math.max(accuracy / scale, FINEST_FIT);
  const fit = allowed / 2;
  const smooth = (a: Point, b: Point): boolean => distance(a, b) * Math.abs(reach) <= allowed / 4;

  const runs: Run[] = [];
  for (const segment of chain.segments) {
    if (segment.size <= roundingIn(segment.box)) continue;
    for (const next of offsetSegment(segment.inFrame(origin, scale), segment.inFrame(), reach, fit)) {
      const run = runs.at(-1);
      if (run && smooth(run.arriving, next.leaving)) {
        for (const cubic of next.segments) run.segments.push(cubic);
        runs[runs.length - 1] = { ...next, segments: run.segments, leaving: run.leaving };
      } else runs.push(next);
    }
  }

  const joins = runs.map((run, i) => {
    const next = runs[i + 1] ?? (chain.closed ? runs[0] : undefined);
    return next && !smooth(run.arriving, next.leaving) ? join(run, next, reach, fit) : [];
  });
  const segments =
    runs.length > 0
      ? runs.flatMap((run, i) => [...run.segments, ...joins[i]])
      : roundJoin([0, 0], [1, 0], 2 * Math.PI, reach, fit);
  return segments.map((segment) => segment.outOfFrame(origin, scale));
}
