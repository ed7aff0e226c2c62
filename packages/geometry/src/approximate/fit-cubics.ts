import { restrict } from "../math/bernstein.ts";
import { distance, dot, lerp, type Point, step, subtract, transpose } from "../math/vector.ts";
import { nearestOn } from "../measure/nearest.ts";
import { CUSP, cutsAtCusps, tangentAt } from "../segment/local-shape.ts";
import { legs, spread } from "../segment/polygon.ts";
import { Segment } from "../segment/segment.ts";

/** A smooth curve on [0, 1], known by its points and its unit tangents. */
export interface Source {
  at(t: number): Point;
  tangent(t: number): Point;
}

/** Pieces that turn less than this, in radians either way, are smooth enough to judge from samples. */
const GENTLE = 0.8;
const NARROWEST = 1e-12;
const PROBES = [0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97];
/** The least error that a fit aims for, as a fraction of the size. */
export const FINEST_FIT = 1e-13;

/** The first parameter from a cusp towards `limit` at which the direction can be trusted. */
function leaveCusp(segment: Segment, cusp: number, limit: number, accuracy: number): number {
  let t = cusp;
  for (let fraction = 1e-9; fraction < 0.25; fraction *= 2) {
    const next = lerp(cusp, limit, fraction);
    if (segment.speed(next) * Math.abs(next - cusp) > accuracy / 8) break;
    t = next;
    if (segment.speed(t) > 1e-5) break;
  }
  return t;
}

/** Ranges in which the segment turns gently. They leave out a speck, within `accuracy` sizes, at each cusp. */
export function gentleRanges(segment: Segment, accuracy: number): [from: number, to: number][] {
  const ranges: [number, number][] = [];
  function divide(from: number, to: number): void {
    const velocities = transpose(segment.hodograph.map((c) => restrict(c, from, to)));
    if (to - from < NARROWEST || spread(velocities, 16 * Number.EPSILON) <= GENTLE) ranges.push([from, to]);
    else {
      divide(from, (from + to) / 2);
      divide((from + to) / 2, to);
    }
  }
  const cuts = cutsAtCusps(segment, CUSP);
  for (let i = 1; i < cuts.length; i++) {
    const [from, to] = [cuts[i - 1], cuts[i]];
    divide(
      from > 0 ? leaveCusp(segment, from, to, accuracy) : 0,
      to < 1 ? leaveCusp(segment, to, from, accuracy) : 1,
    );
  }
  return ranges;
}

/** The cubic with the source's ends and tangents whose handle lengths best hit it at `fractions`. */
function fitHandles(
  source: Source,
  from: number,
  to: number,
  fractions: readonly number[],
): Segment | undefined {
  const [start, end] = [source.at(from), source.at(to)];
  const [leaving, arriving] = [source.tangent(from), source.tangent(to)];
  const chord = subtract(end, start);
  const cosine = dot(leaving, arriving);
  let [aa, ab, bb, ar, br] = [0, 0, 0, 0, 0];
  for (const s of fractions) {
    const a = 3 * s * (1 - s) ** 2;
    const b = 3 * s * s * (1 - s);
    const rest = step(subtract(source.at(lerp(from, to, s)), start), chord, -(b + s ** 3));
    aa += a * a;
    ab += a * b * cosine;
    bb += b * b;
    ar += a * dot(rest, leaving);
    br += b * dot(rest, arriving);
  }
  const determinant = aa * bb - ab * ab;
  if (!(determinant > 1e-12 * aa * bb)) return undefined;
  const first = step(start, leaving, (ar * bb - br * ab) / determinant);
  return Segment.of([start, first, step(end, arriving, (br * aa - ar * ab) / determinant), end]);
}

/**
 * Whether the cubic passes each probe closely. It may run a little ahead or behind only while it keeps
 * moving: where it stalls, the source may have a cusp whose tip lies between probes.
 */
function follows(cubic: Segment, source: Source, from: number, to: number, accuracy: number): boolean {
  const chord = subtract(cubic.end, cubic.start);
  const steady = legs(cubic).every((leg) => dot(leg, chord) > dot(chord, chord) / 8);
  return PROBES.every((s) => {
    const target = source.at(lerp(from, to, s));
    if (distance(cubic.at(s), target) <= accuracy) return true;
    if (!steady) return false;
    const nearest = nearestOn(cubic, target, accuracy);
    return nearest.distance <= accuracy && Math.abs(nearest.t - s) < s * (1 - s) * 0.16;
  });
}

/** Cubics within `accuracy` of the source, which must be well above its rounding. */
export function fitCubics(source: Source, accuracy: number, from: number = 0, to: number = 1): Segment[] {
  // Through the midpoint is the classic fit to a circular arc, but it fails at an inflection.
  for (const fractions of [[0.5], [1 / 3, 2 / 3]]) {
    const cubic = fitHandles(source, from, to, fractions);
    // The margin covers peaks of the error between probes.
    if (cubic && (to - from < NARROWEST || follows(cubic, source, from, to, 0.8 * accuracy))) return [cubic];
  }
  const middle = (from + to) / 2;
  return [...fitCubics(source, accuracy, from, middle), ...fitCubics(source, accuracy, middle, to)];
}

/** Polynomial segments of degree 3 at most that follow `segment`, and share its ends exactly. */
export function lowerToCubics(segment: Segment, accuracy: number): Segment[] {
  if (!segment.weights && segment.degree <= 3) return [segment];
  if (segment.degree === 1 || segment.size === 0) return [Segment.of([segment.start, segment.end])];
  const allowed = Math.max(accuracy / segment.size, FINEST_FIT);
  const local = segment.inFrame();
  const source: Source = { at: (t) => local.at(t), tangent: (t) => tangentAt(local, t) };
  const cubics = gentleRanges(local, allowed)
    .flatMap(([from, to]) => fitCubics(source, allowed / 2, from, to))
    .map((cubic) => cubic.outOfFrame(segment.start, segment.size));
  return cubics.with(-1, cubics[cubics.length - 1].endingAt(segment.end));
}
