import { distance } from "../math/vector.ts";
import { approaches } from "../measure/nearest.ts";
import type { Segment } from "../segment/segment.ts";
import { BLUR, byMerit, type Contact, linked, type Overlap, Rank } from "./contact.ts";
import { ContactSearch } from "./search.ts";

/** Where two curves meet, before contacts at their joints are merged. */
export interface Meeting {
  readonly contacts: Contact[];
  readonly overlaps: Overlap[];
}

function samePlace(curve: Segment, from: number, to: number, tolerance: number): boolean {
  return from === to || curve.slice(from, to).size <= BLUR * tolerance;
}

/** The ends of `a` that lie on `b`. */
function endsOn(a: Segment, b: Segment, tolerance: number): Contact[] {
  return [0, 1].flatMap((t) => {
    const end = a.at(t);
    if (end.some((x, k) => x < b.box.min[k] - tolerance || x > b.box.max[k] + tolerance)) return [];
    return approaches(b, end).flatMap((u) => {
      const gap = distance(end, b.at(u));
      return gap <= tolerance ? [{ t, u, rank: u % 1 === 0 ? Rank.bothEnds : Rank.oneEnd, gap }] : [];
    });
  });
}

function endContacts(a: Segment, b: Segment, tolerance: number): Contact[] {
  const swapped = endsOn(b, a, tolerance).map((contact) => ({ ...contact, t: contact.u, u: contact.t }));
  const distinct: Contact[] = [];
  for (const end of [...endsOn(a, b, tolerance), ...swapped].sort(byMerit)) {
    const known = distinct.some(
      ({ t, u }) => samePlace(a, t, end.t, tolerance) && samePlace(b, u, end.u, tolerance),
    );
    if (!known) distinct.push(end);
  }
  return distinct.sort((p, q) => p.t - q.t);
}

/** The best contact of each stretch along which the curves stay together. */
function representatives(a: Segment, b: Segment, contacts: Contact[], tolerance: number): Contact[] {
  const groups: { best: Contact; last: Contact }[] = [];
  for (const contact of contacts.sort((p, q) => p.t - q.t)) {
    const group = groups.findLast(({ last }) => linked(a, b, last, contact, tolerance));
    if (!group) groups.push({ best: contact, last: contact });
    else {
      group.last = contact;
      if (byMerit(contact, group.best) < 0) group.best = contact;
    }
  }
  return groups.map(({ best }) => best);
}

/**
 * Intersects two arcs, which are segments without a cusp inside; the same arc twice is intersected
 * with itself. Algebraic curves that coincide do so until one of them ends, so every overlap runs
 * between two contacts at ends.
 */
export function meetArcs(a: Segment, b: Segment, tolerance: number, noise: number): Meeting {
  const proper = ({ t, u }: Contact): boolean => a !== b || (t < u && !samePlace(a, t, u, tolerance));
  const ends = endContacts(a, b, tolerance).filter(proper);
  if (Math.min(a.size, b.size) <= tolerance) return { contacts: ends, overlaps: [] };

  const overlaps = ends.flatMap((from, i) =>
    ends
      .slice(i + 1)
      .filter((to) => !samePlace(a, from.t, to.t, tolerance) && linked(a, b, from, to, tolerance))
      .map((to): Overlap => ({ t: [from.t, to.t], u: [from.u, to.u] })),
  );
  const inner = new ContactSearch(tolerance, noise, overlaps).run(a, b).filter(proper);
  return { contacts: representatives(a, b, [...ends, ...inner], tolerance), overlaps };
}
