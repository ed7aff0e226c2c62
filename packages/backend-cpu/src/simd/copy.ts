import { IS_NODE } from "../platform.ts";

/** Fewer values are not worth the views that Node's copy needs. */
const LONG_COPY = 1024;

function bytesOf({ buffer, byteOffset }: Float64Array, from: number, length: number): Buffer {
  return Buffer.from(buffer, byteOffset + 8 * from, 8 * length);
}

/** Copies the first `length` values of `source` to `at` in `target`. */
export function copy(source: Float64Array, target: Float64Array, at: number, length: number): void {
  // `set` copies shared memory a word at a time, while Node's `fill` is a plain `memcpy`.
  if (IS_NODE && length >= LONG_COPY) bytesOf(target, at, length).fill(bytesOf(source, 0, length));
  else target.set(source.length === length ? source : source.subarray(0, length), at);
}
