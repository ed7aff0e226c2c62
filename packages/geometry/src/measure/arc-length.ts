import { searchSorted } from "@splinaltap/interpolate/internal";
import type { Chain } from "../chain/chain.ts";
import { solveRising } from "../math/roots.ts";
import { clamp, lerp } from "../math/vector.ts";
import { type Speed, speedOf } from "./speed.ts";

const MAX_NODES = 40;
const FINEST = 1e-15;

/** A range of one segment over which a single Gauss rule, and so any part of it, is accurate enough. */
interface Panel {
  readonly index: number;
  readonly speed: Speed;
  readonly from: number;
  readonly to: number;
  readonly nodes: number;
}

/** Lengths along a chain, tabulated once for one accuracy. */
export class ArcLength {
  readonly accuracy: number;
  readonly #chain: Chain;
  readonly #panels: Panel[] = [];
  /** The length before each panel, and last the whole. */
  readonly #lengths: number[] = [0];
  /** What rounding took from the running total, after Kahan. */
  #lost = 0;

  constructor(chain: Chain, accuracy: number) {
    this.accuracy = accuracy;
    this.#chain = chain;
    const { segments } = chain;
    let sizes = 0;
    for (const segment of segments) sizes += segment.size;
    const error = sizes === 0 ? 1 : clamp(accuracy / sizes, FINEST, 1) / 2;
    for (let index = 0; index < segments.length; index++)
      this.#cover(index, speedOf(segments[index]), 0, 1, error);
  }

  #cover(index: number, speed: Speed, from: number, to: number, error: number): void {
    // The few narrow panels around a cusp get more than their share of the error.
    const nodes = speed.nodesFor(from, to, error * Math.max(to - from, 1 / 256));
    if (!(nodes <= MAX_NODES) && to - from > FINEST) {
      const cut = speed.cut(from, to);
      this.#cover(index, speed, from, cut, error);
      this.#cover(index, speed, cut, to, error);
      return;
    }
    const panel = { index, speed, from, to, nodes: Math.min(nodes, MAX_NODES) };
    const before = this.total;
    const length = Math.max(0, this.#within(panel, to) + this.#lost);
    this.#panels.push(panel);
    this.#lengths.push(before + length);
    this.#lost = length - (this.total - before);
  }

  #within({ index, speed, from, nodes }: Panel, t: number): number {
    return speed.integrate(from, t, nodes) * this.#chain.segments[index].size;
  }

  get total(): number {
    return this.#lengths[this.#lengths.length - 1];
  }

  lengthAt(t: number): number {
    const chain = this.#chain;
    if (!(t > chain.first)) return Number.isNaN(t) ? t : 0;
    if (t >= chain.last) return this.total;
    const index = chain.indexOf(t);
    const local = chain.toLocal(index, t);
    let low = 0;
    for (let high = this.#panels.length - 1; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      const panel = this.#panels[middle];
      if (panel.index < index || (panel.index === index && panel.from <= local)) low = middle;
      else high = middle - 1;
    }
    return Math.min(this.#lengths[low] + this.#within(this.#panels[low], local), this.#lengths[low + 1]);
  }

  paramAt(length: number): number {
    const chain = this.#chain;
    if (!(length > 0)) return Number.isNaN(length) ? length : chain.first;
    if (length >= this.total) return chain.last;
    const at = searchSorted(this.#lengths, length) - 1;
    const panel = this.#panels[at];
    const { index, from, to } = panel;
    if (length === this.#lengths[at + 1]) return chain.toGlobal(index, to);
    const segment = chain.segments[index];
    const rest = length - this.#lengths[at];
    const t = solveRising(
      (x) => this.#within(panel, x) - rest,
      (x) => segment.speed(x) * segment.size,
      from,
      to,
      lerp(from, to, rest / (this.#lengths[at + 1] - this.#lengths[at])),
    );
    return chain.toGlobal(index, t);
  }
}
