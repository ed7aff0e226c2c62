import { FRAME_ARRAYS, POSITION } from "../src/simd/layout";
import { Spline } from "./records";
import { stride } from "./scratch";

// A frame's arrays, after its record. The registers follow them.
/** For each of the frame's samples, its index among those asked for. */
export const INDICES = 1;
export const OWN_T = 2;
export const OWN_LANES = 3;
export const OWN_VALUES = 4;
export const OWN_ROWS = 5;
export const OWN_LOCALS = 6;
export const OWN_REPEATS = 7;

/** A spline in the middle of being evaluated. A stack of these replaces recursion. */
@unmanaged
export class Frame {
  /** 0 for an output. */
  caller: usize;
  spline: Spline;
  /** Where the caller wants the values. */
  answers: usize;

  // The samples to compute: the caller's own arrays, unless some are known already or need regrouping.
  count: i32;
  t: usize;
  /** The place of each sample in the block, which is its place in every memo. */
  lanes: usize;
  values: usize;

  /** Whether all the samples share a row. Their coordinates are `x - origin` either way. */
  isOneRun: bool;
  x: usize;
  origin: f64;

  // The current run of samples that share a row, and the progress through that row's terms.
  from: i32;
  to: i32;
  onSideRow: bool;
  term: i32;
  termsEnd: i32;
  instruction: usize;

  array(index: i32): usize {
    return changetype<usize>(this) + index * stride;
  }

  /** A register, or the run's `t`. */
  operand(register: i32): usize {
    return register === POSITION ? this.t + (this.from << 3) : this.array(FRAME_ARRAYS + register);
  }

  /** Where the frame of a spline that this one reads goes. */
  above(): Frame {
    return changetype<Frame>(this.array(FRAME_ARRAYS + this.spline.registers));
  }
}
