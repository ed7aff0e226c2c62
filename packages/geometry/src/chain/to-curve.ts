import type { Curve, CurveOptions } from "@splinaltap/interpolate";
import { curveFromPieces, type Pieces, piecesFromUnitRows } from "@splinaltap/interpolate/internal";
import { type Bernstein, evaluate, taylorSeries } from "../math/bernstein.ts";
import type { Segment } from "../segment/segment.ts";
import type { Chain } from "./chain.ts";

function toPieces(chain: Chain, polynomial: (segment: Segment) => Bernstein): Pieces {
  const breaks = [chain.first];
  const rows: number[][] = [];
  let last = 0;
  chain.segments.forEach((segment, index) => {
    const c = polynomial(segment);
    // Powers of a high degree cancel badly, unless their pieces are short.
    const parts = segment.degree <= 4 ? 1 : 2 ** Math.ceil(Math.log2(segment.degree / 2));
    const series = taylorSeries([c]);
    for (let part = 0; part < parts; part++) {
      breaks.push(chain.toGlobal(index, (part + 1) / parts));
      rows.push(series.map(([term], power) => evaluate(term, part / parts) / parts ** power));
    }
    last = c[c.length - 1];
  });
  return piecesFromUnitRows(Float64Array.from(breaks), rows, last);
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
