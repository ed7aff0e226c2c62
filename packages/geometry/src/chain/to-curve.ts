import { type Curve, type CurveOptions, LimitError } from "@splinaltap/interpolate";
import { curveFromPieces, type Pieces } from "@splinaltap/interpolate/internal";
import { type Bernstein, evaluate, taylorSeries } from "../math/bernstein.ts";
import type { Segment } from "../segment/segment.ts";
import type { Chain } from "./chain.ts";

function toPieces(chain: Chain, polynomial: (segment: Segment) => Bernstein): Pieces {
  const breaks = [chain.first];
  const rows: number[][] = [];
  let order = 0;
  let last = 0;
  chain.segments.forEach((segment, index) => {
    const c = polynomial(segment);
    // Powers of a high degree cancel badly, unless their pieces are short.
    const parts = segment.degree <= 4 ? 1 : 2 ** Math.ceil(Math.log2(segment.degree / 2));
    const series = taylorSeries([c]);
    const span = chain.breaks[index + 1] - chain.breaks[index];
    for (let part = 0; part < parts; part++) {
      const row = series.map(([term], power) => evaluate(term, part / parts) / span ** power);
      if (!row.every(Number.isFinite) || span ** segment.degree === Infinity) {
        throw new LimitError(`Segment ${index} has coefficients beyond the range of doubles. Rescale it.`);
      }
      breaks.push(chain.toGlobal(index, (part + 1) / parts));
      rows.push(row);
    }
    order = Math.max(order, c.length);
    last = c[c.length - 1];
  });
  const coefficients = new Float64Array(rows.length * order);
  for (const [i, row] of rows.entries()) coefficients.set(row, i * order);
  return { breaks: Float64Array.from(breaks), order, coefficients, last };
}

/** The coordinates as piecewise polynomials. If `homogeneous`, times the weight and followed by it. */
export function chainToCurve(
  chain: Chain,
  homogeneous: boolean,
  extrapolation: CurveOptions["extrapolation"] = chain.closed ? "cycle" : "hold",
): Curve<number[]> {
  const pieces = Array.from({ length: chain.dimension }, (_, axis) =>
    toPieces(chain, ({ axes, weights }) => (weights ? axes[axis].map((x, i) => x * weights[i]) : axes[axis])),
  );
  if (homogeneous) pieces.push(toPieces(chain, ({ weights }) => weights ?? [1]));
  return curveFromPieces(pieces, { extrapolation });
}
