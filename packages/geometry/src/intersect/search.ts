import { checkLimit, MAX_COMPARISONS } from "../limits.ts";
import { across, boxesMeet, distance, dot, lerp, type Point, step, subtract, unit } from "../math/vector.ts";
import { baseline, extent, legs, spread } from "../segment/polygon.ts";
import type { Segment } from "../segment/segment.ts";
import { type Contact, covers, type Overlap, Rank } from "./contact.ts";
import { contactsAlong } from "./gap.ts";

/** Off centre, so that the tangencies of symmetric figures do not fall on a cut. */
const CUT = 0.4783;
/** Two pieces that each turn less than this, in radians either way, advance along a common direction. */
const NARROW = 0.45;

/** A part of a curve, divided on demand. */
class Piece {
  readonly curve: Segment;
  readonly from: number;
  readonly to: number;
  /** Whether it is a point, to within the tolerance. */
  readonly speck: boolean;
  readonly #tolerance: number;
  #heading: Point | undefined;
  #narrow: boolean | undefined;
  #halves: [Piece, Piece] | undefined;

  constructor(curve: Segment, tolerance: number, from: number = 0, to: number = 1) {
    this.curve = curve;
    this.from = from;
    this.to = to;
    this.speck = curve.size <= tolerance / 4 || to - from <= 2 * Number.EPSILON;
    this.#tolerance = tolerance;
  }

  get heading(): Point {
    this.#heading ??= baseline(this.curve);
    return this.#heading;
  }

  /** Whether it keeps close to one direction, and so cannot meet itself. */
  get narrow(): boolean {
    this.#narrow ??= !this.speck && spread(legs(this.curve), this.#tolerance / 64) <= NARROW;
    return this.#narrow;
  }

  get halves(): [Piece, Piece] {
    const cut = lerp(this.from, this.to, CUT);
    this.#halves ??= [
      new Piece(this.curve.slice(0, CUT), this.#tolerance, this.from, cut),
      new Piece(this.curve.slice(CUT, 1), this.#tolerance, cut, this.to),
    ];
    return this.#halves;
  }
}

/** Whether `b` lies wholly to one side of the fat line of `a`. */
function beside(a: Piece, b: Piece, tolerance: number): boolean {
  const origin = a.curve.start;
  const normal = unit(across(subtract(b.curve.start, origin), a.heading));
  return extent(b.curve, origin, normal)[0] - extent(a.curve, origin, normal)[1] > tolerance;
}

/** Finds contacts by subdivision, in a frame where the curves are about one unit across. */
export class ContactSearch {
  readonly contacts: Contact[] = [];
  readonly #tolerance: number;
  readonly #noise: number;
  readonly #overlaps: readonly Overlap[];
  #comparisons = 0;

  /** Nothing is sought inside `overlaps`. */
  constructor(tolerance: number, noise: number, overlaps: readonly Overlap[]) {
    this.#tolerance = tolerance;
    this.#noise = noise;
    this.#overlaps = overlaps;
  }

  /** The same curve given twice is searched for crossings with itself. */
  run(a: Segment, b: Segment): Contact[] {
    if (a === b) this.#within(new Piece(a, this.#tolerance));
    else this.#between(new Piece(a, this.#tolerance), new Piece(b, this.#tolerance));
    return this.contacts;
  }

  #within(piece: Piece): void {
    if (piece.narrow || piece.speck) return;
    for (const half of piece.halves) this.#within(half);
    this.#between(...piece.halves);
  }

  #between(a: Piece, b: Piece): void {
    const tolerance = this.#tolerance;
    if (!boxesMeet(a.curve.box, b.curve.box, tolerance)) return;
    if (beside(a, b, tolerance) || beside(b, a, tolerance)) return;
    if (this.#overlaps.some((overlap) => covers(overlap, a.from, b.from) && covers(overlap, a.to, b.to)))
      return;
    checkLimit(
      "The number of pieces compared in intersecting two segments",
      ++this.#comparisons,
      MAX_COMPARISONS,
    );

    const found = this.#settle(a, b);
    if (found) {
      for (const contact of found) {
        const t = lerp(a.from, a.to, contact.t);
        const u = lerp(b.from, b.to, contact.u);
        if (!this.#overlaps.some((overlap) => covers(overlap, t, u)))
          this.contacts.push({ ...contact, t, u });
      }
    } else if (b.speck || (!a.speck && a.curve.size >= b.curve.size)) {
      for (const half of a.halves) this.#between(half, b);
    } else {
      for (const half of b.halves) this.#between(a, half);
    }
  }

  /** The contacts of two pieces, if they are simple enough to tell. */
  #settle(a: Piece, b: Piece): Contact[] | undefined {
    if (a.speck && b.speck) {
      const gap = distance(a.curve.start, b.curve.start);
      return gap <= this.#tolerance ? [{ t: 0, u: 0, rank: Rank.nearby, gap }] : [];
    }
    if (!a.narrow || !b.narrow) return undefined;
    const opposed = dot(a.heading, b.heading) < 0;
    const direction = unit(step(a.heading, b.heading, opposed ? -1 : 1));
    const other = opposed ? b.curve.reverse() : b.curve;
    const found = contactsAlong(a.curve, other, direction, this.#tolerance, this.#noise);
    return opposed ? found?.map((contact) => ({ ...contact, u: 1 - contact.u })) : found;
  }
}
