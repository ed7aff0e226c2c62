import type { Positions } from "../sampler.ts";
import { copy } from "./copy.ts";
import type { Image } from "./image.ts";
import { PADDING } from "./layout.ts";

/** The bytes that a task needs for its positions and results. */
export function stagingBytes(image: Image, capacity: number): number {
  return (1 + image.outputs) * (8 * capacity + PADDING);
}

export interface TaskPlace {
  readonly record: number;
  readonly scratch: number;
  readonly staging: number;
}

/**
 * A chunk of samples on its way through WebAssembly memory. Chunks are small enough to stay in the
 * cache, so copying them out costs little, and results can be ordinary arrays that the caller owns.
 */
export class Task {
  readonly #ints: Int32Array;
  readonly #doubles: Float64Array;
  readonly #positions: Float64Array;
  readonly #results: Float64Array[];
  #from = 0;
  #length = 0;

  constructor(memory: WebAssembly.Memory, image: Image, capacity: number, place: TaskPlace) {
    const { buffer } = memory;
    const stride = 8 * capacity + PADDING;
    const array = (index: number): Float64Array =>
      new Float64Array(buffer, place.staging + index * stride, capacity);
    this.#ints = new Int32Array(buffer, place.record, 8);
    this.#doubles = new Float64Array(buffer, place.record + 32, 4);
    this.#positions = array(0);
    this.#results = Array.from({ length: image.outputs }, (_, output) => array(1 + output));
    this.#ints.set([image.plan, place.scratch, 0, 0, place.staging + stride, stride], 1);
  }

  request(positions: Positions, from: number, to: number): void {
    this.#from = from;
    this.#length = this.#ints[3] = to - from;
    if (positions instanceof Float64Array) {
      this.#ints[4] = this.#positions.byteOffset;
      copy(positions.subarray(from, to), this.#positions, 0, to - from);
      return;
    }
    this.#ints[4] = 0;
    this.#doubles[0] = positions.start;
    this.#doubles[1] = positions.end;
    this.#doubles[2] = positions.count;
    this.#doubles[3] = positions.offset + from;
  }

  /** Copies the results out, and returns whether a sample has failed. */
  collect(results: readonly Float64Array[]): boolean {
    for (let output = 0; output < results.length; output++) {
      copy(this.#results[output], results[output], this.#from, this.#length);
    }
    return this.#ints[7] !== 0;
  }
}
