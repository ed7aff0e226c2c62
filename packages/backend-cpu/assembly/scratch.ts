import { PADDING } from "../src/simd/layout";
import { Task } from "./records";

// The common arrays. The first two last for a block; the rest hold nothing across a read of another spline.
export const BLOCK_T = 0;
export const BLOCK_LANES = 1;
export const WRAPPED = 2;
export const REPEATS = 3;
export const ROWS = 4;
export const LOCALS = 5;
export const SPARE = 6;
/** This one and all the rest. */
export const BEZIER = 7;

let base: usize = 0;
/** Bytes from one array to the next. */
export let stride: i32 = 0;

export function useScratch(task: Task): void {
  base = task.scratch;
  stride = (task.plan.blockLength << 3) + PADDING;
}

export function scratch(array: i32): usize {
  return base + array * stride;
}
