import { type EndCondition, splineSlopes } from "@splinaltap/interpolate/internal";
import { fromRows, type Polynomials } from "./polynomials.ts";

/** The velocity at each end of a spline; an end without one is natural. */
export type EndVelocities = readonly [start: number[] | undefined, end: number[] | undefined];

export function fitLines(points: number[][]): Polynomials[] {
  return points.slice(1).map((to, i) =>
    fromRows(
      points[i].map((from, j) => [from, to[j] - from]),
      to,
    ),
  );
}

/** The C2 cubic spline of each joint. */
export function fitCubics(times: Float64Array, points: number[][], ends: EndVelocities): Polynomials[] {
  const slopes = points[0].map((_, j) => {
    const [start, end] = ends.map(
      (velocity): EndCondition => (velocity ? { slope: velocity[j] } : "natural"),
    );
    return splineSlopes(times, Float64Array.from(points.map((point) => point[j])), { start, end });
  });
  return points.slice(1).map((to, i) => {
    const width = times[i + 1] - times[i];
    const rows = points[i].map((from, j) => {
      const [rise, first, second] = [to[j] - from, slopes[j][i] * width, slopes[j][i + 1] * width];
      return [from, first, 3 * rise - 2 * first - second, first + second - 2 * rise];
    });
    return fromRows(rows, to);
  });
}
