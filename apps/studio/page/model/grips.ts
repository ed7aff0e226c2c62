import type { Spline } from "@splinaltap/core";
import type { Curve } from "./curves.ts";
import type { Side } from "./document.ts";
import type { Point } from "./handles.ts";
import { segmentMethod, segmentOn } from "./knots.ts";

/** What shapes the curve on one side of a knot: a Bézier handle, or a slope that both sides share. */
export type Grip =
  | { readonly kind: "handle"; readonly side: Side; readonly point: Point }
  | { readonly kind: "tangent"; readonly side: Side; readonly slope: number };

function gripOn(spline: Spline, curve: Curve, knot: number, side: Side): Grip | undefined {
  const segment = segmentOn(knot, side);
  const handles = curve.handles.get(segment);
  if (handles) {
    const [x, y] = handles.slice(side === "in" ? 2 : 0);
    return { kind: "handle", side, point: { x, y } };
  }
  const { knots } = spline;
  const method = segmentMethod(spline, segment);
  const [before, after] = [Math.max(0, knot - 1), Math.min(knots.length - 1, knot + 1)];
  const isEnd = after - before < 2;
  if (method !== "cubic" && method !== "hermite" && !(method === "clamped" && isEnd)) return undefined;
  const secant = (curve.knotValues[after] - curve.knotValues[before]) / (knots[after].at - knots[before].at);
  return { kind: "tangent", side, slope: knots[knot].derivative ?? (method === "cubic" ? secant : 0) };
}

/** A knot's grips: none, one or two, as the methods of its segments allow. */
export function gripsOf(spline: Spline, curve: Curve, knot: number): Grip[] {
  return (["in", "out"] as const).flatMap((side) => gripOn(spline, curve, knot, side) ?? []);
}
