import type { Interval } from "../options.ts";

/** Differences below this share of the values' size are rounding. */
const ROUNDING = 1e-12;

/** The least and greatest finite value; `[0, 0]` when there is none. */
export function extentOf(values: Iterable<number>): Interval {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : [0, 0];
}

/** The interval itself, or, if it is a single value but for rounding, some room around that. */
export function withRoom([min, max]: Interval): Interval {
  const size = Math.max(Math.abs(min), Math.abs(max));
  if (max - min > size * ROUNDING) return [min, max];
  const room = size / 2 || 1;
  return [min - room, max + room];
}
