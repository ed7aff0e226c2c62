// A spline that others read remembers two values for each lane: at the lane's own `t`, and the last elsewhere.
// A value depends on nothing but its position, so entries never go stale.
import { Frame, INDICES } from "./frame";
import { scratch } from "./scratch";
import { doubleAt, intAt, setDouble, setInt } from "./vector";

let blockT: usize = 0;

export function startBlock(t: usize): void {
  blockT = t;
}

/** The address of a position's bits, which its value follows. */
function entry(memo: usize, lane: i32, t: f64): usize {
  return memo + (lane << 5) + (t === doubleAt(blockT, lane) ? 0 : 16);
}

/** Answers what is known, lists the other samples in the frame's `INDICES`, and returns their number. */
export function recall(frame: Frame): i32 {
  const memo = scratch(frame.spline.memo);
  const indices = frame.array(INDICES);
  let missing = 0;
  for (let i = 0, n = frame.count; i < n; i++) {
    const t = doubleAt(frame.t, i);
    const known = entry(memo, intAt(frame.lanes, i), t);
    if (load<i64>(known) === reinterpret<i64>(t)) setDouble(frame.answers, i, load<f64>(known, 8));
    else setInt(indices, missing++, i);
  }
  return missing;
}

export function remember(frame: Frame): void {
  const memo = scratch(frame.spline.memo);
  for (let i = 0, n = frame.count; i < n; i++) {
    const t = doubleAt(frame.t, i);
    const known = entry(memo, intAt(frame.lanes, i), t);
    store<f64>(known, t);
    store<f64>(known, doubleAt(frame.values, i), 8);
  }
}
