import { solveBezierParameter } from "../numeric/bezier-parameter.ts";
import { horner, trueOrder } from "../numeric/horner.ts";
import { buildBucketIndex } from "../numeric/search.ts";
import type { Piecewise } from "./types.ts";

const NO_BUCKETS: Int32Array = new Int32Array(0);

/** Evaluates a `Piecewise` one position at a time, without allocating. */
export class PiecewiseEvaluator {
  // Fields are declared, not defined: one that began as `undefined` would box every double stored in it.
  /** After `locate`: the row's coordinate, `x` minus its break or a Bézier's parameter. */
  declare local: number;
  /** After `locate`: how many periods a `cycle` side moved `x` by, else 0. */
  declare repeats: number;
  declare readonly curve: Piecewise;
  declare private readonly breaks: Float64Array;
  declare private readonly coefficients: Float64Array;
  declare private readonly handles: Float64Array | undefined;
  declare private readonly order: number;
  declare private readonly count: number;
  declare private hint: number;
  declare private searches: number;
  declare private scale: number;
  declare private starts: Int32Array;
  // The cubic last evaluated, and the range that it covers.
  declare private low: number;
  declare private high: number;
  declare private c0: number;
  declare private c1: number;
  declare private c2: number;
  declare private c3: number;
  /** Carries the position to the private methods, and the value back: a call that is not inlined would allocate a box for each. */
  declare private slot: number;

  constructor(curve: Piecewise) {
    this.local = Number.NaN;
    this.repeats = 0;
    this.curve = curve;
    this.breaks = curve.breaks;
    this.coefficients = curve.coefficients;
    this.handles = curve.handles;
    this.order = curve.order;
    this.count = curve.breaks.length - 1;
    this.hint = 0;
    this.searches = 0;
    this.scale = Number.NaN;
    this.starts = NO_BUCKETS;
    this.low = this.high = this.c0 = this.c1 = this.c2 = this.c3 = this.slot = Number.NaN;
  }

  /** The value at `x`; NaN for NaN and on an `error` side. */
  at(x: number): number {
    // One branch, not two: on random positions either comparison alone is a coin toss.
    if (+(x >= this.low) & +(x < this.high)) {
      const t = x - this.low;
      return ((this.c3 * t + this.c2) * t + this.c1) * t + this.c0;
    }
    this.slot = +x;
    this.seek();
    return this.slot;
  }

  /** Writes the value at each of `xs` to every `stride`th entry of `into`, from `offset`. */
  fill(xs: Float64Array, into: Float64Array | Float32Array, offset: number, stride: number): void {
    for (let i = 0; i < xs.length; i++) into[offset + i * stride] = this.at(xs[i]);
  }

  /** The row that holds `x`, after wrapping; -1 for NaN and on an `error` side. Sets `local` and `repeats`. */
  locate(x: number): number {
    this.slot = +x;
    return this.place();
  }

  private place(): number {
    const { slot: x, breaks, count } = this;
    const first = breaks[0];
    const final = breaks[count];
    this.repeats = 0;
    if (x >= first && x <= final) return this.enter();
    const side = x < first ? this.curve.before : this.curve.after;
    if (side === "polynomial" && (x < first || x > final)) {
      this.local = x - (x < first ? first : final);
      return count + (x < first ? 1 : 2);
    }
    if (side === "error" || !Number.isFinite(x)) {
      this.local = Number.NaN;
      return -1;
    }
    const period = final - first;
    const turns = Math.floor((x - first) / period);
    const wrapped = x - turns * period;
    if (side === "cycle") this.repeats = turns;
    const moved = side === "bounce" && turns % 2 !== 0 ? final - (wrapped - first) : wrapped;
    this.slot = Math.min(Math.max(moved, first), final);
    return this.enter();
  }

  private seek(): void {
    const { slot: x, breaks, coefficients: c, order } = this;
    if (!(x >= breaks[0] && x < breaks[this.count]) || order > 4 || this.handles !== undefined) {
      this.seekAny();
      return;
    }
    const piece = this.find();
    const k = piece * order;
    const t = x - breaks[piece];
    this.low = breaks[piece];
    this.high = breaks[piece + 1];
    this.c0 = c[k];
    this.c1 = order > 1 ? c[k + 1] : 0;
    this.c2 = order > 2 ? c[k + 2] : 0;
    this.c3 = order > 3 ? c[k + 3] : 0;
    this.slot = ((this.c3 * t + this.c2) * t + this.c1) * t + this.c0;
  }

  private seekAny(): void {
    const { coefficients, order, count } = this;
    const row = this.place();
    this.slot = Number.NaN;
    if (row < 0) return;
    const start = row * order;
    this.slot = horner(coefficients, this.local, start, trueOrder(coefficients, start, order));
    if (this.repeats !== 0)
      this.slot += this.repeats * coefficients[(count + (this.repeats < 0 ? 1 : 2)) * order];
  }

  private enter(): number {
    const { slot: x, breaks, handles, count } = this;
    const piece = x === breaks[count] ? count : this.find();
    const t = x - breaks[piece];
    this.local =
      handles === undefined || piece === count || Number.isNaN(handles[2 * piece])
        ? t
        : solveBezierParameter(
            handles[2 * piece],
            handles[2 * piece + 1],
            t / (breaks[piece + 1] - breaks[piece]),
          );
    return piece;
  }

  private find(): number {
    const { slot: x, breaks, starts, hint } = this;
    if (+(x >= breaks[hint]) & +(x < breaks[hint + 1])) return hint;
    if (starts.length === 0) return this.findUnindexed();
    const bucket = ((x - breaks[0]) * this.scale) | 0;
    return this.bisect(starts[bucket], starts[bucket + 1]);
  }

  /** `findPiece` on `slot`. Calling that would box the position whenever V8 chose not to inline it. */
  private bisect(from: number, to: number): number {
    const { slot: x, breaks } = this;
    let low = from;
    for (let high = to; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      if (breaks[middle] <= x) low = middle;
      else high = middle - 1;
    }
    this.hint = low;
    return low;
  }

  /** Walks or bisects until enough searches have been made to pay for an index. */
  private findUnindexed(): number {
    const { slot: x, breaks, hint, count } = this;
    if (x >= breaks[hint + 1] && x < breaks[hint + 2]) return ++this.hint;
    if (++this.searches > 64 + count / 16)
      ({ scale: this.scale, starts: this.starts } = buildBucketIndex(breaks));
    return this.bisect(0, count - 1);
  }
}
