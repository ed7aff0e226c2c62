import { allocate, precisionOf, product, type Storage } from "../storage.ts";

/** Row-major numbers and their extent in each dimension. */
export interface Block {
  readonly data: Storage;
  readonly shape: readonly number[];
}

/** Calls `visit` with each line along dimension `d`, in one reused buffer. Lines count in row-major order. */
export function eachLine(
  { data, shape }: Block,
  d: number,
  visit: (line: Float64Array, index: number) => void,
): void {
  const inner = product(shape.slice(d + 1));
  const line = new Float64Array(shape[d]);
  let index = 0;
  for (let block = 0; block < data.length; block += inner * line.length) {
    for (let first = block; first < block + inner; first++) {
      for (let i = 0, at = first; i < line.length; i++, at += inner) line[i] = data[at];
      visit(line, index++);
    }
  }
}

/** Replaces each line along dimension `d` by the `length` numbers that `change` makes of it. */
export function mapLines(
  block: Block,
  d: number,
  length: number,
  change: (line: Float64Array, index: number) => Float64Array,
): Block {
  const shape = block.shape.with(d, length);
  const data = allocate(product(shape), precisionOf(block.data));
  const inner = product(shape.slice(d + 1));
  eachLine(block, d, (line, index) => {
    const result = change(line, index);
    let at = (index - (index % inner)) * length + (index % inner);
    for (let i = 0; i < length; i++, at += inner) data[at] = result[i];
  });
  return { data, shape };
}
