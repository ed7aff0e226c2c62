import { visitPairs } from "../chain/box-tree.ts";
import type { Chain } from "../chain/chain.ts";
import { boxesMeet, distance, lerp, type Point, roundingIn, union } from "../math/vector.ts";
import { cutsAtCusps } from "../segment/local-shape.ts";
import type { Segment } from "../segment/segment.ts";
import { type Meeting, meetArcs } from "./arcs.ts";
import type { Overlap } from "./contact.ts";
import { mergeMeetings, Places } from "./merge.ts";

/** A place where two curves cross or touch: at `t` on the first, and `u` on the second. */
export interface Intersection {
  readonly t: number;
  readonly u: number;
  readonly point: Point;
}

/** Both lists ascend in `t`. No point is listed that lies in an overlap. */
export interface Intersections {
  readonly points: Intersection[];
  readonly overlaps: Overlap[];
}

/** The default tolerance, as a fraction of the smaller curve's size. */
export const TOUCHING = 1e-12;
/** The least tolerance that the arithmetic of the search supports, in a frame of unit size. */
const FINEST = 128 * Number.EPSILON;

interface Arc {
  readonly curve: Segment;
  /** Turns the arc's parameter into the chain's. */
  readonly param: (t: number) => number;
}

function arcsOf(chain: Chain, index: number, origin: Point, scale: number, tolerance: number): Arc[] {
  const segment = chain.segments[index];
  const cuts = segment.size > tolerance ? cutsAtCusps(segment, tolerance / segment.size) : [0, 1];
  const framed = segment.inFrame(origin, scale);
  return cuts.slice(1).map((to, i) => ({
    curve: framed.slice(cuts[i], to),
    param: (t: number): number => chain.paramOf(index, lerp(cuts[i], to, t)),
  }));
}

/** Intersects two chains, or with no second one the first with itself. */
export function intersectChains(a: Chain, second: Chain | undefined, accuracy?: number): Intersections {
  const b = second ?? a;
  const tolerance = Math.max(
    accuracy ?? TOUCHING * Math.min(a.size, b.size),
    Math.max(a.rounding, b.rounding),
    FINEST * Math.max(a.size, b.size),
  );
  const found: Meeting = { contacts: [], overlaps: [] };

  visitPairs(a.tree, b.tree, tolerance, (i, j) => {
    if (!second && j < i) return;
    const both = union(a.segments[i].box, b.segments[j].box);
    const origin = a.segments[i].start;
    const scale = distance(both.min, both.max) || 1;
    const noise = roundingIn(both) / scale + 8 * Number.EPSILON;
    const arcs = arcsOf(a, i, origin, scale, tolerance);
    arcs.forEach((p, k) => {
      for (const q of !second && i === j ? arcs.slice(k) : arcsOf(b, j, origin, scale, tolerance)) {
        if (!boxesMeet(p.curve.box, q.curve.box, tolerance / scale)) continue;
        const { contacts, overlaps } = meetArcs(
          p.curve,
          q.curve,
          tolerance / scale,
          Math.min(noise, tolerance / scale),
        );
        for (const contact of contacts)
          found.contacts.push({ ...contact, t: p.param(contact.t), u: q.param(contact.u) });
        for (const { t, u } of overlaps) {
          found.overlaps.push({ t: [p.param(t[0]), p.param(t[1])], u: [q.param(u[0]), q.param(u[1])] });
        }
      }
    });
  });

  const places = new Places(a, tolerance);
  const { contacts, overlaps } = mergeMeetings(places, second ? new Places(b, tolerance) : places, found);
  return { points: contacts.map(({ t, u }) => ({ t, u, point: a.at(t) })), overlaps };
}
