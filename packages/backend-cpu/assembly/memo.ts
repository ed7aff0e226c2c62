// A spline that others read remembers two values for each lane: at the lane's own `t`, and the last elsewhere.
// A value depends on nothing but its position, so entries never go stale.
import { Frame, INDICES } from "./frame";
import { scratch, stride } from "./scratch";
import { copy, doubleAt, intAt, setDouble, setInt } from "./vector";

let blockT: usize = 0;

export function startBlock(t: usize): void {
  blockT = t;
}

/** The address of a position in a memo; its value is one array further on. */
function entry(memo: usize, lane: i32, t: f64): usize {
  return memo + (lane << 3) + (t === doubleAt(blockT, lane) ? 0 : 2 * stride);
}

/** Whether the samples are a stretch of the block itself, so that their entries are neighbors too. */
function isStretch(frame: Frame): bool {
  return frame.t === blockT + (intAt(frame.lanes, 0) << 3);
}

function countEqual(a: usize, b: usize, n: i32): i32 {
  let equal = i64x2.splat(0);
  for (let at: usize = 0, end: usize = (n & ~1) << 3; at < end; at += 16) {
    equal = i64x2.sub(equal, i64x2.eq(v128.load(a + at), v128.load(b + at)));
  }
  const last = n & 1 && load<i64>(a + ((n - 1) << 3)) === load<i64>(b + ((n - 1) << 3));
  return i32(i64x2.extract_lane(equal, 0) + i64x2.extract_lane(equal, 1)) + i32(last);
}

/** Answers what is known, and returns the number of other samples. Unless that is all, `INDICES` lists them. */
export function recall(frame: Frame): i32 {
  const memo = scratch(frame.spline.memo);
  const n = frame.count;
  if (isStretch(frame)) {
    const entries = memo + (frame.t - blockT);
    const known = countEqual(entries, frame.t, n);
    if (known === n) copy(entries + stride, frame.answers, n);
    if (known === n || known === 0) return n - known;
  }
  const indices = frame.array(INDICES);
  let missing = 0;
  for (let i = 0; i < n; i++) {
    const t = doubleAt(frame.t, i);
    const at = entry(memo, intAt(frame.lanes, i), t);
    if (load<i64>(at) === reinterpret<i64>(t)) setDouble(frame.answers, i, load<f64>(at + stride));
    else setInt(indices, missing++, i);
  }
  return missing;
}

export function remember(frame: Frame): void {
  const memo = scratch(frame.spline.memo);
  const n = frame.count;
  if (isStretch(frame)) {
    copy(frame.t, memo + (frame.t - blockT), n);
    copy(frame.values, memo + (frame.t - blockT) + stride, n);
    return;
  }
  for (let i = 0; i < n; i++) {
    const t = doubleAt(frame.t, i);
    const at = entry(memo, intAt(frame.lanes, i), t);
    store<f64>(at, t);
    store<f64>(at + stride, doubleAt(frame.values, i));
  }
}
