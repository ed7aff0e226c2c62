import type { Storage } from "../storage.ts";
import { Stencils } from "./basis.ts";
import { type PlaneAxis, type PlaneKernel, type Planes, planeKernel } from "./planes.ts";
import { derivedFill, type Tensor } from "./tensor.ts";

/** Points a block. Tight loops over many points let the processor overlap their cache misses. */
const BLOCK = 256;

/** Evaluates a tensor at scattered points. */
export class CloudSampler {
  readonly tensor: Tensor;
  readonly #stencils: Stencils[];
  readonly #planes: Planes;
  readonly #kernel: PlaneKernel;
  /** Entry `d` holds each point's product of weights over the axes before `d`. */
  readonly #scales: Float64Array[];
  readonly #fills = new Float64Array(BLOCK);

  constructor(tensor: Tensor) {
    const { bases, strides, coefficients, gaps } = tensor;
    this.tensor = tensor;
    this.#stencils = bases.map(() => new Stencils(BLOCK));
    this.#scales = bases.map(() => new Float64Array(BLOCK).fill(1));
    // A grid with one axis is a plane of one row.
    const [rows, columns] = [bases.length - 2, bases.length - 1].map(
      (d): PlaneAxis =>
        d < 0
          ? { weights: new Float64Array(4 * BLOCK).fill(1), width: 1, stride: 0 }
          : { weights: this.#stencils[d].weights, width: bases[d].width, stride: strides[d] },
    );
    this.#planes = {
      coefficients,
      origins: new Int32Array(BLOCK),
      sums: new Float64Array(BLOCK),
      rows,
      columns,
    };
    this.#kernel = planeKernel(this.#planes, gaps);
  }

  /** Writes the derivative of these `orders` at `points`, whose coordinates lie side by side. */
  sample(points: Float64Array, orders: readonly number[], into: Storage): void {
    const { components } = this.tensor;
    const { sums } = this.#planes;
    const fills = this.#fills;
    const total = points.length / orders.length;
    for (let from = 0; from < total; from += BLOCK) {
      const count = Math.min(BLOCK, total - from);
      const outside = this.#place(points, from, count, orders);
      for (let k = 0; k < components; k++) {
        for (let i = 0; i < count; i++) sums[i] = 0;
        this.#accumulate(0, k, count);
        for (let i = 0; outside && i < count; i++)
          if (fills[i] !== Infinity) sums[i] = derivedFill(fills[i], orders);
        for (let i = 0; i < count; i++) into[(from + i) * components + k] = sums[i];
      }
    }
  }

  #place(points: Float64Array, from: number, count: number, orders: readonly number[]): boolean {
    const { bases, strides } = this.tensor;
    const { origins } = this.#planes;
    const fills = this.#fills;
    let outside = false;
    for (let d = 0; d < bases.length; d++) {
      const stencils = this.#stencils[d];
      if (bases[d].place(points, d, bases.length, from, from + count, orders[d], stencils)) {
        for (let i = 0; i < count; i++) fills[i] = Math.min(outside ? fills[i] : Infinity, stencils.fills[i]);
        outside = true;
      }
      const { starts } = stencils;
      const stride = strides[d];
      for (let i = 0; i < count; i++) origins[i] = (d > 0 ? origins[i] : 0) + starts[i] * stride;
    }
    return outside;
  }

  #accumulate(d: number, offset: number, count: number): void {
    const { bases, strides } = this.tensor;
    const scales = this.#scales[d];
    if (d >= bases.length - 2) {
      this.#kernel(this.#planes, offset, scales, count);
      return;
    }
    const { weights } = this.#stencils[d];
    const next = this.#scales[d + 1];
    for (let k = 0; k < bases[d].width; k++) {
      for (let i = 0; i < count; i++) next[i] = scales[i] * weights[4 * i + k];
      this.#accumulate(d + 1, offset + k * strides[d], count);
    }
  }
}
