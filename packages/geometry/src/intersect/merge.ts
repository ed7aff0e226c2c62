import type { Chain } from "../chain/chain.ts";
import { distance } from "../math/vector.ts";
import type { Meeting } from "./arcs.ts";
import { BLUR, type Contact, covers, type Overlap, Rank } from "./contact.ts";

/** Tells which parameters of one chain name the same place on it. */
export class Places {
  readonly #chain: Chain;
  readonly #radius: number;

  constructor(chain: Chain, tolerance: number) {
    this.#chain = chain;
    this.#radius = BLUR * tolerance;
  }

  /** Whether the curve stays put between two parameters. */
  same(from: number, to: number): boolean {
    if (from === to) return true;
    const chain = this.#chain;
    const point = chain.at(from);
    // Along a long chain the parameter is coarser than the coordinates.
    if (Math.abs(to - from) <= 2 * Number.EPSILON * Math.abs(to)) return true;
    if (distance(chain.at(to), point) > this.#radius) return false;
    return chain.slice(Math.min(from, to), Math.max(from, to)).every((part) => part.size <= 2 * this.#radius);
  }

  /** The end of a closed chain is its start. */
  unwrap(t: number): number {
    const { closed, first, last } = this.#chain;
    return closed && this.same(t, last) ? first : t;
  }
}

/** Joins overlaps that continue one another, and drops those inside others. */
function mergeOverlaps(a: Places, b: Places, overlaps: Overlap[]): Overlap[] {
  const merged: Overlap[] = [];
  let open: Overlap[] = [];
  for (const next of overlaps.sort((p, q) => p.t[0] - q.t[0])) {
    open = open.filter(({ t }) => t[1] >= next.t[0] || a.same(t[1], next.t[0]));
    const before = open.find(
      ({ t, u }) =>
        u[0] < u[1] === next.u[0] < next.u[1] && a.same(t[1], next.t[0]) && b.same(u[1], next.u[0]),
    );
    if (before) {
      before.t[1] = next.t[1];
      before.u[1] = next.u[1];
    } else {
      merged.push(next);
      open.push(next);
    }
  }
  const inside = ({ t, u }: Overlap, outer: Overlap): boolean =>
    covers(outer, t[0], u[0]) && covers(outer, t[1], u[1]);
  return merged.filter(
    (one, i) => !merged.some((other, j) => inside(one, other) && (j < i || !inside(other, one))),
  );
}

/** Reports once what neighbouring arcs each found at their joint. With `a === b`, `t` stays below `u`. */
export function mergeMeetings(a: Places, b: Places, found: Meeting): Meeting {
  const overlaps = mergeOverlaps(a, b, found.overlaps);
  const overlapEnds = overlaps.flatMap(({ t, u }) =>
    [0, 1].map((i) => ({ t: t[i], u: u[i], rank: Rank.overlapEnd, gap: 0 })),
  );
  const contacts = [
    ...found.contacts.filter(({ t, u }) => !overlaps.some((one) => covers(one, t, u))),
    ...overlapEnds,
  ]
    .map((contact) => {
      const [t, u] = [a.unwrap(contact.t), b.unwrap(contact.u)];
      return a === b && u < t ? { ...contact, t: u, u: t } : { ...contact, t, u };
    })
    .filter(({ t, u }) => a !== b || !a.same(t, u))
    .sort((p, q) => p.t - q.t || p.u - q.u);

  const kept: Contact[] = [];
  let nearFrom = 0;
  for (const contact of contacts) {
    while (nearFrom < kept.length && !a.same(kept[nearFrom].t, contact.t)) nearFrom++;
    let twin = nearFrom;
    while (twin < kept.length && !b.same(kept[twin].u, contact.u)) twin++;
    if (twin === kept.length || contact.rank < kept[twin].rank) kept[twin] = contact;
  }
  return { contacts: kept.filter(({ rank }) => rank !== Rank.overlapEnd), overlaps };
}
