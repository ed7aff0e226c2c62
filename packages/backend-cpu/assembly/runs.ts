// Splits a live spline's samples into runs that share a row, so that each pays only for that row's terms.
import { solveBeziers } from "./bezier";
import { Frame, INDICES, OWN_LANES, OWN_LOCALS, OWN_REPEATS, OWN_ROWS, OWN_T, OWN_VALUES } from "./frame";
import { locate, originOf, repeats, rowOf, runLength, SHORTEST_RUN, wrap } from "./locate";
import { ROWS, SPARE, scratch, WRAPPED } from "./scratch";
import { doubleAt, intAt, setDouble, setInt } from "./vector";

/** Copies the samples listed in the frame's `INDICES` to its own arrays. */
export function gather(frame: Frame, t: usize, lanes: usize): void {
  const indices = frame.array(INDICES);
  frame.t = frame.array(OWN_T);
  frame.lanes = frame.array(OWN_LANES);
  frame.values = frame.array(OWN_VALUES);
  for (let i = 0, n = frame.count; i < n; i++) {
    setDouble(frame.t, i, doubleAt(t, intAt(indices, i)));
    setInt(frame.lanes, i, intAt(lanes, intAt(indices, i)));
  }
}

function findRows(frame: Frame): void {
  const spline = frame.spline;
  const counts = frame.array(OWN_REPEATS);
  const x = repeats(spline) ? scratch(WRAPPED) : frame.t;
  if (repeats(spline)) wrap(spline, frame.t, x, counts, frame.count);
  locate(spline, x, frame.array(OWN_ROWS), frame.array(OWN_LOCALS), frame.count);
}

/** Which side's row adds its terms to a sample's: 1 for a `cycle` before the knots, 2 after, else 0. */
export function sideOf(frame: Frame, sample: i32): i32 {
  if (!repeats(frame.spline)) return 0;
  const count = doubleAt(frame.array(OWN_REPEATS), sample);
  return count === 0 ? 0 : count < 0 ? 1 : 2;
}

/** The end of the run that starts at `from`. */
export function runEnd(frame: Frame, from: i32): i32 {
  if (frame.isOneRun) return frame.count;
  const rows = frame.array(OWN_ROWS);
  const row = intAt(rows, from);
  const n = frame.count;
  let to = from + 1;
  while (to + 4 <= n && i32x4.bitmask(i32x4.eq(v128.load(rows + (to << 2)), i32x4.splat(row))) === 15)
    to += 4;
  while (to < n && intAt(rows, to) === row) to++;
  if (!repeats(frame.spline)) return to;
  let sameSide = from + 1;
  while (sameSide < to && sideOf(frame, sameSide) === sideOf(frame, from)) sameSide++;
  return sameSide;
}

function isScattered(frame: Frame): bool {
  if (frame.count < 2 * SHORTEST_RUN) return false;
  let runs = 0;
  for (let from = 0; from < frame.count; from = runEnd(frame, from)) {
    if (++runs * SHORTEST_RUN > frame.count) return true;
  }
  return false;
}

/** Sorts `INDICES` by counting. Rows that share a bin stay mixed, which costs only time. */
function regroup(frame: Frame, isGathered: bool): void {
  const n = frame.count;
  const indices = frame.array(INDICES);
  const bins = frame.array(OWN_ROWS);
  const starts = scratch(ROWS);
  const unsorted = scratch(SPARE);
  const mask = -1 >>> clz(n - 1);
  for (let bin = 0; bin <= mask + 1; bin++) setInt(starts, bin, 0);
  for (let i = 0; i < n; i++) {
    const bin = (3 * intAt(bins, i) + sideOf(frame, i)) & mask;
    setInt(bins, i, bin);
    setInt(starts, bin + 1, intAt(starts, bin + 1) + 1);
    setInt(unsorted, i, isGathered ? intAt(indices, i) : i);
  }
  for (let bin = 0; bin < mask; bin++) setInt(starts, bin + 1, intAt(starts, bin + 1) + intAt(starts, bin));
  for (let i = 0; i < n; i++) {
    const place = intAt(starts, intAt(bins, i));
    setInt(starts, intAt(bins, i), place + 1);
    setInt(indices, place, intAt(unsorted, i));
  }
}

/** Finds each sample's row and coordinate. `t` and `lanes` are the caller's arrays. */
export function arrangeRuns(frame: Frame, t: usize, lanes: usize): void {
  const spline = frame.spline;
  const row = rowOf(spline, doubleAt(frame.t, 0));
  const isSimple = spline.handles === 0 && !repeats(spline);
  frame.isOneRun = isSimple && runLength(spline, row, frame.t, frame.count) === frame.count;
  frame.x = frame.isOneRun ? frame.t : frame.array(OWN_LOCALS);
  frame.origin = frame.isOneRun ? originOf(spline, row) : 0;
  setInt(frame.array(OWN_ROWS), 0, row);
  if (frame.isOneRun) return;
  findRows(frame);
  if (isScattered(frame)) {
    regroup(frame, frame.t !== t);
    gather(frame, t, lanes);
    findRows(frame);
  }
  if (spline.handles !== 0) solveBeziers(spline, frame.array(OWN_ROWS), frame.x, frame.count);
}
