import { InputError } from "@splinaltap/base";
import {
  akimaSlopes,
  type Boundary,
  centralSlopes,
  fitHermite,
  fitLinear,
  fitNearest,
  fitQuadratic,
  fitSpline,
  fitStep,
  fritschCarlsonSlopes,
  makimaSlopes,
  type Pieces,
  pchipSlopes,
  steffenSlopes,
} from "@splinaltap/interpolate/internal";
import type { SceneState } from "../state/state.ts";
import type { Method, SplineParameters } from "../state/types.ts";

/** Two or more knots, as a method sees them. */
export interface FitInput {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The knots' own slopes, by index. */
  readonly derivatives: ReadonlyMap<number, number>;
  /** The slopes at which segments arrive, for knots that give one apart. */
  readonly incoming: ReadonlyMap<number, number>;
  readonly parameters: SplineParameters;
  /** Some values change at each sample, so the fit must choose nothing by them. */
  readonly isLive?: boolean;
  readonly extraFits: ExtraFits | undefined;
}

/**
 * How a segment depends on the knots' values: linearly on its own two and their neighbours (`local`),
 * linearly on all (`global`), or not linearly.
 */
export type Dependence = "local" | "global" | "nonlinear";

interface MethodDefinition {
  readonly dependence: Dependence;
  fit(input: FitInput): Pieces;
}

function withDerivatives(slopes: Float64Array, { derivatives }: FitInput): Float64Array {
  for (const [knot, slope] of derivatives) slopes[knot] = slope;
  return slopes;
}

export function cubicSlopes(input: FitInput): Float64Array {
  return withDerivatives(centralSlopes(input.x, input.y), input);
}

function clampedEnds({ x, derivatives, incoming }: FitInput): Boundary {
  const last = x.length - 1;
  const [start, end] = [derivatives.get(0), incoming.get(last) ?? derivatives.get(last)].map((slope = 0) => ({
    slope,
  }));
  return { start, end };
}

/** The fits that take the most code. Only a `SplineSolver` brings them, so that an app with a `LiteSolver` need not load them. */
export type ExtraFits = Readonly<Record<"polynomial" | "gaussian" | "smoothing", MethodDefinition["fit"]>>;

export const extraFitsOf: WeakMap<SceneState, ExtraFits> = new WeakMap();

function byExtraFit(method: keyof ExtraFits): MethodDefinition {
  function fit(input: FitInput): Pieces {
    if (input.extraFits) return input.extraFits[method](input);
    throw new InputError(`A LiteSolver lacks the method "${method}". Use SplineSolver, from "splinaltap".`);
  }
  return { dependence: "global", fit };
}

function cubicSpline(boundary: (input: FitInput) => Boundary): MethodDefinition {
  return { dependence: "global", fit: (input) => fitSpline(input.x, input.y, boundary(input)) };
}

function bySlopes(dependence: Dependence, slopes: (input: FitInput) => Float64Array): MethodDefinition {
  return { dependence, fit: (input) => fitHermite(input.x, input.y, slopes(input)) };
}

/** A Hermite cubic whose knots may set its slopes, and break them. */
function byGivenSlopes(slopesOf: (input: FitInput) => Float64Array): MethodDefinition {
  function fit(input: FitInput): Pieces {
    const { x, y, incoming } = input;
    const slopes = slopesOf(input);
    const pieces = fitHermite(x, y, slopes);
    for (const [knot, slope] of incoming) {
      if (knot === 0) continue;
      const [ends, values] = [x, y].map((column) => column.subarray(knot - 1, knot + 1));
      fitHermite(
        ends,
        values,
        Float64Array.of(slopes[knot - 1], slope),
        pieces.coefficients.subarray(4 * (knot - 1)),
      );
    }
    return incoming.size > 0 ? { ...pieces, finite: undefined } : pieces;
  }
  return { dependence: "local", fit };
}

export const METHOD_DEFINITIONS: Readonly<Record<Method, MethodDefinition>> = {
  step: { dependence: "local", fit: ({ x, y }) => fitStep(x, y) },
  nearest: { dependence: "local", fit: ({ x, y }) => fitNearest(x, y) },
  linear: { dependence: "local", fit: ({ x, y }) => fitLinear(x, y) },
  quadratic: { dependence: "global", fit: ({ x, y }) => fitQuadratic(x, y) },
  cubic: byGivenSlopes(cubicSlopes),
  hermite: byGivenSlopes((input) => withDerivatives(new Float64Array(input.x.length), input)),
  // Without handles a Bézier segment is the cubic one; those with handles are replaced afterwards.
  bezier: byGivenSlopes(cubicSlopes),
  pchip: bySlopes("nonlinear", ({ x, y }) => pchipSlopes(x, y)),
  akima: bySlopes("nonlinear", ({ x, y }) => akimaSlopes(x, y)),
  makima: bySlopes("nonlinear", ({ x, y }) => makimaSlopes(x, y)),
  steffen: bySlopes("nonlinear", ({ x, y }) => steffenSlopes(x, y)),
  "fritsch-carlson": bySlopes("nonlinear", ({ x, y }) => fritschCarlsonSlopes(x, y)),
  natural: cubicSpline(() => "natural"),
  "not-a-knot": cubicSpline(() => "not-a-knot"),
  clamped: cubicSpline(clampedEnds),
  periodic: cubicSpline(() => "periodic"),
  polynomial: byExtraFit("polynomial"),
  gaussian: byExtraFit("gaussian"),
  smoothing: byExtraFit("smoothing"),
};

export function dependenceOf(method: Method, { smooth }: SplineParameters): Dependence {
  return method === "smoothing" && smooth === "gcv" ? "nonlinear" : METHOD_DEFINITIONS[method].dependence;
}
