import { akimaSlopes, type EndCondition, splineSolver } from "@splinaltap/interpolate/internal";
import type { Axis, End } from "../model/types.ts";

/** Which derivative is prescribed at each end, if any. */
export type EndKeys = readonly (End["key"] | undefined)[];

/** The slopes of one line, given the prescribed derivatives at its ends. The result may be reused. */
export type LineSlopes = (y: Float64Array, ends: Float64Array) => Float64Array;

function splineSlopes({ nodes, periodic }: Axis, keys: EndKeys): LineSlopes {
  const slopes = new Float64Array(nodes.length);
  const conditions = (...values: number[]): { start: EndCondition; end: EndCondition } => {
    const [start, end] = values.map((value, side) =>
      keys[side] ? ({ [keys[side]]: value } as EndCondition) : "not-a-knot",
    );
    return { start, end };
  };
  const solve = splineSolver(nodes, periodic ? "periodic" : conditions(0, 0));
  // Slopes are linear in the end values, so one factoring serves lines whose values differ.
  const responses = keys.map(
    (key, side) => key && splineSolver(nodes, conditions(1 - side, side))(new Float64Array(nodes.length)),
  );
  return (y, ends) => {
    solve(y, slopes);
    for (let side = 0; side < 2; side++) {
      const response = responses[side];
      if (response) for (let i = 0; i < slopes.length; i++) slopes[i] += ends[side] * response[i];
    }
    return slopes;
  };
}

/** Akima's slopes look two nodes each way, so that many are borrowed from the neighbouring periods. */
function periodicAkimaSlopes(nodes: Float64Array): LineSlopes {
  const n = nodes.length - 1;
  const source = Int32Array.from({ length: n + 5 }, (_, i) => (i - 2 + 2 * n) % n);
  const x = Float64Array.from(
    source,
    (from, i) => nodes[from] + Math.floor((i - 2) / n) * (nodes[n] - nodes[0]),
  );
  return (y) =>
    akimaSlopes(
      x,
      x.map((_, i) => y[source[i]]),
    ).subarray(2, -2);
}

function openAkimaSlopes(x: Float64Array, keys: EndKeys): LineSlopes {
  return (y, ends) => {
    const slopes = akimaSlopes(x, y);
    keys.forEach((key, side) => {
      const [end, next] = side === 0 ? [0, 1] : [x.length - 1, x.length - 2];
      const width = x[next] - x[end];
      if (key === "slope") slopes[end] = ends[side];
      else if (key)
        slopes[end] = ((3 * (y[next] - y[end])) / width - slopes[next]) / 2 - (ends[side] * width) / 4;
    });
    return slopes;
  };
}

export function lineSlopes(axis: Axis, keys: EndKeys): LineSlopes {
  // On two nodes the end conditions decide everything, whichever the method.
  if (axis.method === "cubic" || axis.nodes.length === 2) return splineSlopes(axis, keys);
  return axis.periodic ? periodicAkimaSlopes(axis.nodes) : openAkimaSlopes(axis.nodes, keys);
}
