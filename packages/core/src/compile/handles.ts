import { SceneError } from "../errors.ts";
import { placeOf, type SplineState } from "../model/state.ts";
import type { ControlPoints } from "../model/types.ts";

export interface Handle {
  readonly x: number;
  readonly y: number;
  /** The knot whose control point it is. */
  readonly knot: number;
}

/** The handles that knots give a segment; either may be missing. */
export type GivenHandles = readonly [first: Handle | undefined, second: Handle | undefined];

/** Shares a knot's two control points between the segments on its sides. */
function offers(spline: SplineState, knot: number): { before: Handle[]; after: Handle[] } {
  const { at, details } = spline.knots.columns;
  const points = details[knot]?.controlPoints;
  if (!points) return { before: [], after: [] };
  const a = { x: points[0], y: points[1], knot };
  const b = { x: points[2], y: points[3], knot };
  const [earlier, later] = a.x <= b.x ? [a, b] : [b, a];
  if (later.x <= at[knot] && knot > 0) return { before: [a, b], after: [] };
  if (later.x <= at[knot] || earlier.x >= at[knot]) return { before: [], after: [a, b] };
  return { before: [earlier], after: [later] };
}

export function givenHandles(spline: SplineState, segment: number): GivenHandles {
  const left = offers(spline, segment).after;
  const right = offers(spline, segment + 1).before;
  const handles: GivenHandles = [left[0] ?? right.at(-2), right.at(-1) ?? left[1]];
  const [start, end] = spline.knots.columns.at.slice(segment, segment + 2);
  for (const handle of handles) {
    if (!handle || (handle.x >= start && handle.x <= end)) continue;
    const reason = `The Bézier handle at x = ${handle.x} lies outside its segment, ${start} to ${end}.`;
    throw new SceneError(reason, placeOf(spline, handle.knot));
  }
  return handles;
}

/**
 * Both handles of a segment, their x as fractions of it. A missing one lies a third of the way along
 * the knot's slope.
 */
export function completeHandles(
  [first, second]: GivenHandles,
  { x, y }: { x: Float64Array; y: Float64Array },
  slopes: Float64Array,
  segment: number,
): ControlPoints {
  const width = x[segment + 1] - x[segment];
  return [
    first ? (first.x - x[segment]) / width : 1 / 3,
    first ? first.y : y[segment] + (slopes[segment] * width) / 3,
    second ? (second.x - x[segment]) / width : 2 / 3,
    second ? second.y : y[segment + 1] - (slopes[segment + 1] * width) / 3,
  ];
}
