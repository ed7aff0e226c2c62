import { bezierSlots, solveBezierInPlace } from "../numeric/bezier-parameter.ts";
import { buildBucketIndex } from "../numeric/search.ts";
import type { Piecewise } from "./types.ts";

const NO_BUCKETS: Int32Array = new Int32Array(0);

/**
 * A place on a `Piecewise`: the row that holds a position, and the coordinate in that row. It reads no
 * coefficients, so one cursor serves all the curves that share their breaks and sides.
 *
 * Its methods take and return no doubles, `locate` apart, because V8 allocates a box for each double
 * that crosses a call which it has not inlined.
 */
export class PieceCursor {
  // Fields are declared, not defined: one that began as `undefined` would box every double stored in it.
  /** Where it stands. A repeating side moves the position to within the breaks. */
  declare x: number;
  /** The row of the curve that holds `x`; -1 for NaN and on an `error` side. */
  declare row: number;
  /** The row's coordinate: `x` minus its break, or a Bézier's parameter. */
  declare local: number;
  /** How many periods a `cycle` side moved the position by, else 0. */
  declare repeats: number;
  declare readonly curve: Piecewise;
  /** The number of pieces, which is also the first row that is not one. */
  declare readonly pieces: number;
  declare protected readonly breaks: Float64Array;
  declare protected readonly handles: Float64Array | undefined;
  declare private lastPiece: number;
  declare private searches: number;
  declare private bucketScale: number;
  declare private buckets: Int32Array;

  constructor(curve: Piecewise) {
    this.x = this.local = this.repeats = this.bucketScale = Number.NaN;
    this.row = -1;
    this.curve = curve;
    this.pieces = curve.breaks.length - 1;
    this.breaks = curve.breaks;
    this.handles = curve.handles;
    this.lastPiece = this.searches = 0;
    this.buckets = NO_BUCKETS;
  }

  /** Moves to `x`, and returns its row. */
  locate(x: number): number {
    this.x = +x;
    return this.findRow();
  }

  /** Moves to `x` as it has been set, and returns its row. */
  findRow(): number {
    const { x, breaks, pieces } = this;
    this.repeats = 0;
    if (!(x >= breaks[0] && x < breaks[pieces])) return this.findOuterRow();
    return this.enter(this.findPiece());
  }

  private findOuterRow(): number {
    const { x, breaks, pieces } = this;
    const first = breaks[0];
    const final = breaks[pieces];
    if (x === final) return this.enter(pieces);
    const side = x < first ? this.curve.before : this.curve.after;
    if (side === "polynomial" && !Number.isNaN(x)) {
      this.local = x - (x < first ? first : final);
      this.row = pieces + (x < first ? 1 : 2);
    } else if (side === "error" || !Number.isFinite(x)) {
      this.local = Number.NaN;
      this.row = -1;
    } else {
      const period = final - first;
      const turns = Math.floor((x - first) / period);
      const wrapped = x - turns * period;
      if (side === "cycle") this.repeats = turns;
      const moved = side === "bounce" && turns % 2 !== 0 ? final - (wrapped - first) : wrapped;
      this.x = Math.min(Math.max(moved, first), final);
      this.enter(this.x === final ? pieces : this.findPiece());
    }
    return this.row;
  }

  private enter(row: number): number {
    this.row = row;
    this.local = this.x - this.breaks[row];
    if (this.handles !== undefined && row < this.pieces) this.solveBezier(this.handles);
    return row;
  }

  private solveBezier(handles: Float64Array): void {
    const { row, breaks } = this;
    if (Number.isNaN(handles[2 * row])) return;
    bezierSlots[0] = handles[2 * row];
    bezierSlots[1] = handles[2 * row + 1];
    bezierSlots[2] = this.local / (breaks[row + 1] - breaks[row]);
    solveBezierInPlace();
    this.local = bezierSlots[0];
  }

  /** The piece that holds `x`, which must lie within the breaks. */
  protected findPiece(): number {
    const { x, breaks, buckets, lastPiece } = this;
    // One branch, not two: on random positions either comparison alone is a coin toss.
    if (+(x >= breaks[lastPiece]) & +(x < breaks[lastPiece + 1])) return lastPiece;
    if (buckets.length === 0) return this.findUnindexed();
    const bucket = ((x - breaks[0]) * this.bucketScale) | 0;
    return this.bisect(buckets[bucket], buckets[bucket + 1]);
  }

  private bisect(from: number, to: number): number {
    const { x, breaks } = this;
    let low = from;
    for (let high = to; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      if (breaks[middle] <= x) low = middle;
      else high = middle - 1;
    }
    this.lastPiece = low;
    return low;
  }

  /** Walks or bisects until enough searches have been made to pay for an index. */
  private findUnindexed(): number {
    const { x, breaks, lastPiece, pieces } = this;
    if (x >= breaks[lastPiece + 1] && x < breaks[lastPiece + 2]) return ++this.lastPiece;
    if (++this.searches > 64 + pieces / 16)
      ({ scale: this.bucketScale, starts: this.buckets } = buildBucketIndex(breaks));
    return this.bisect(0, pieces - 1);
  }
}
