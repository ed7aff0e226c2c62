import { trueOrder } from "../numeric/horner.ts";
import { PieceCursor } from "./cursor.ts";
import type { Piecewise } from "./types.ts";

/** Evaluates a `Piecewise` one position at a time, without allocating. */
export class PiecewiseEvaluator extends PieceCursor {
  /** After `evaluate` or `moveTo`: the curve's value where the cursor stands. */
  declare value: number;
  declare private readonly coefficients: Float64Array;
  declare private readonly order: number;
  // The cubic last used, and the range that it covers.
  declare private low: number;
  declare private high: number;
  declare private c0: number;
  declare private c1: number;
  declare private c2: number;
  declare private c3: number;

  constructor(curve: Piecewise) {
    super(curve);
    this.coefficients = curve.coefficients;
    this.order = curve.order;
    this.value = this.low = this.high = this.c0 = this.c1 = this.c2 = this.c3 = Number.NaN;
  }

  /** The value at `x`; NaN for NaN and on an `error` side. */
  at(x: number): number {
    // One branch, not two: on random positions either comparison alone is a coin toss.
    if (!(+(x >= this.low) & +(x < this.high))) {
      this.x = +x;
      if (!this.loadCubic()) return this.value;
    }
    const t = x - this.low;
    return ((this.c3 * t + this.c2) * t + this.c1) * t + this.c0;
  }

  /** `at`, leaving its result in `value`. It allocates nothing even where V8 does not inline it. */
  moveTo({ t: x }: { readonly t: number }): this {
    if (!(x >= this.low && x < this.high)) {
      this.x = x;
      if (!this.loadCubic()) return this;
    }
    const t = x - this.low;
    this.value = ((this.c3 * t + this.c2) * t + this.c1) * t + this.c0;
    return this;
  }

  /** Writes the value at each of `xs` to every `stride`th entry of `into`, from `offset`. */
  fill(xs: Float64Array, into: Float64Array | Float32Array, offset: number, stride: number): void {
    for (let i = 0; i < xs.length; i++) into[offset + i * stride] = this.at(xs[i]);
  }

  /** Sets `value` from the row that `locate` found. Unlike `at`, it sees coefficients that have changed. */
  evaluate(): void {
    const { coefficients, order, row, pieces, local, repeats } = this;
    if (row < 0) {
      this.value = Number.NaN;
      return;
    }
    const start = row * order;
    let k = start + (row < pieces ? order : trueOrder(coefficients, start, order)) - 1;
    let value = coefficients[k];
    while (k > start) value = value * local + coefficients[--k];
    if (repeats !== 0) value += repeats * coefficients[(pieces + (repeats < 0 ? 1 : 2)) * order];
    this.value = value;
  }

  /** Keeps the piece under the cursor at hand if it is a plain cubic or less. If not, it evaluates it. */
  private loadCubic(): boolean {
    const { x, breaks, coefficients: c, order } = this;
    if (!(x >= breaks[0] && x < breaks[this.pieces]) || order > 4 || this.handles !== undefined) {
      this.findRow();
      this.evaluate();
      return false;
    }
    const piece = this.findPiece();
    const k = piece * order;
    this.low = breaks[piece];
    this.high = breaks[piece + 1];
    // -0 stands for a missing coefficient: it changes no sum, not even a zero's sign.
    this.c0 = c[k];
    this.c1 = order > 1 ? c[k + 1] : -0;
    this.c2 = order > 2 ? c[k + 2] : -0;
    this.c3 = order > 3 ? c[k + 3] : -0;
    return true;
  }
}
