import { warnOnConsole } from "@splinaltap/base";
import {
  fitPolynomial,
  fitSmoothing,
  type GaussianSolver,
  gaussianSolver,
  type Pieces,
} from "@splinaltap/interpolate/internal";
import type { SplineParameters } from "../state/types.ts";
import type { ExtraFits, FitInput } from "./methods.ts";

// Live knots fit the same positions many times, and factoring is cubic in their number.
const liveGaussians = new WeakMap<Float64Array, { parameters: SplineParameters; solver: GaussianSolver }>();
/** The positions that have drawn a warning. Inputs that change refit them at every frame. */
const warnedGaussians = new WeakSet<Float64Array>();

function fitGaussian({ x, y, parameters, isLive }: FitInput): Pieces {
  const known = isLive ? liveGaussians.get(x) : undefined;
  if (known?.parameters === parameters) return known.solver.fit(y);
  const lines = isLive ? undefined : [y];
  const solver = gaussianSolver(x, { lengthScale: parameters.length_scale, noise: parameters.noise }, lines);
  if (isLive) liveGaussians.set(x, { parameters, solver });
  const warning = !warnedGaussians.has(x) && solver.warning(lines);
  if (warning) {
    warnedGaussians.add(x);
    warnOnConsole(warning);
  }
  return solver.fit(y);
}

export const EXTRA_FITS: ExtraFits = {
  polynomial: ({ x, y }) => fitPolynomial(x, y),
  gaussian: fitGaussian,
  smoothing: ({ x, y, parameters }) => fitSmoothing(x, y, { smooth: parameters.smooth }),
};
