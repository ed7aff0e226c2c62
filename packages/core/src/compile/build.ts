import { describeFault, InputError, LimitError, SceneError } from "@splinaltap/base";
import type { Piecewise } from "@splinaltap/interpolate/internal";
import { enforceLimit, MAX_OPERATIONS_PER_SAMPLE } from "../limits.ts";
import { operations } from "../plan/operations.ts";
import { SplineEvaluator } from "../plan/spline-evaluator.ts";
import type { PlanSpline } from "../plan/types.ts";
import { sharedPositions } from "../state/shared-positions.ts";
import { placeOf, type SplineState } from "../state/state.ts";
import type { Interval, SplineSettings } from "../state/types.ts";
import type { Compiled, Tuning } from "./compiled.ts";
import { fitShape } from "./fit.ts";
import { evaluateKnots } from "./knot-values.ts";
import { checkLiveKnots, liveTerms } from "./live-terms.ts";
import { byWeights, findWeights } from "./refit.ts";
import type { Resolved } from "./resolve.ts";
import { rotationComponent } from "./rotation.ts";
import { type Shape, shapeOf } from "./shape.ts";
import { workPerSample } from "./work.ts";

/** Clamping twice is clamping once, to the first limits clamped by the second. */
function limitsOf({ minMax, clip }: SplineSettings): Interval | undefined {
  if (!minMax || !clip) return minMax ?? clip;
  return [operations.clamp(minMax[0], ...clip), operations.clamp(minMax[1], ...clip)];
}

/** Runs a fit, which knows nothing of scenes, and puts the spline's name on its errors. */
function inSpline<T>(state: SplineState, fit: () => T): T {
  try {
    return fit();
  } catch (cause) {
    if (cause instanceof LimitError)
      throw new LimitError(describeFault(cause.message, placeOf(state)), { cause });
    if (cause instanceof InputError && !(cause instanceof SceneError))
      throw new SceneError(cause.message, placeOf(state, cause.index), { cause });
    throw cause;
  }
}

/** Makes the weights of the knots that depend on inputs the curve's definition, if it can have them. */
function weigh(shape: Shape, values: Float64Array, curve: Piecewise, tuning: Tuning, last?: Tuning): Tuning {
  const { knots } = tuning;
  const areSame = last?.weights && `${[...last.knots.programOf]}` === `${[...knots.programOf]}`;
  const weights = findWeights(shape, values, curve, knots, areSame ? last.weights?.terms : undefined);
  if (!weights) return tuning;
  const refit = byWeights(weights, values, curve.coefficients);
  for (let row = 0; row < curve.breaks.length + 2; row++) refit(row);
  return { ...tuning, weights };
}

const plainShapes = new WeakMap<object, { settings: SplineSettings; shape: Shape }>();

/** Plain knots over shared positions have one shape, if their settings are alike. */
function sharedShape(state: SplineState): Shape {
  const { settings } = state;
  const { at, details } = state.knots.columns;
  if (details.length > 0) return shapeOf(state);
  const known = plainShapes.get(at);
  const keys = ["interpolation", "easing", "extrapolation", "parameters"] as const;
  if (known && keys.every((key) => known.settings[key] === settings[key])) return known.shape;
  const shape = shapeOf(state);
  plainShapes.set(at, { settings, shape });
  return shape;
}

const NO_READS: ReadonlyMap<string, never> = new Map<string, never>();

/**
 * Compiles one spline, given the compiled splines that it refers to and the values of its names.
 * `last` is the same spline, compiled when only those two were different.
 */
export function buildSpline(
  state: SplineState,
  resolved: Resolved,
  sources: ReadonlyMap<string, Compiled>,
  inputs: ReadonlyMap<string, number>,
  last?: Compiled,
): Compiled {
  if (state.knots.length === 0) throw new SceneError("This spline has no knots.", placeOf(state));
  const { members } = resolved;
  const rotation = members && inSpline(state, () => rotationComponent(state, members, sources));
  const given = rotation?.shape ?? last?.shape ?? sharedShape(state);
  const { values, live, tuning } = { ...evaluateKnots(state, resolved, sources), ...rotation };
  const isLive = live.programs.length > 0;
  const shape = isLive ? { ...given, isLive } : given;
  if (isLive) checkLiveKnots(shape, live, placeOf(state));
  const fitted = rotation?.curve ?? inSpline(state, () => fitShape(shape, values));
  // Curves with the very same `breaks` are a track, which one search serves.
  const breaks = sharedPositions(state.group.scene, fitted.breaks);
  const curve = breaks === fitted.breaks ? fitted : { ...fitted, breaks };
  const spline: { -readonly [Key in keyof PlanSpline]: PlanSpline[Key] } = { name: state.path, curve };
  if (isLive) {
    const terms = last?.evaluator.spline.live ?? inSpline(state, () => liveTerms(shape, curve, live));
    spline.live = { ...terms, programs: live.programs };
  }
  const limits = limitsOf(state.settings);
  if (limits) spline.limits = limits;

  const names = live.programs.flat().flatMap((step) => (step.kind === "spline" ? step.name : []));
  const reads = isLive ? new Map(names.map((name) => [name, sources.get(name) as Compiled])) : NO_READS;
  const work = isLive ? workPerSample(spline, reads) : { total: 1, own: 1, shared: [] };
  const remedy = "Each live reference with a time offset evaluates its whole source again.";
  enforceLimit(work.total, MAX_OPERATIONS_PER_SAMPLE, "operations for one sample", placeOf(state), remedy);
  const evaluators = isLive ? new Map([...reads].map(([name, read]) => [name, read.evaluator])) : NO_READS;
  return {
    state,
    tuning: tuning && !rotation ? weigh(shape, values, curve, tuning, last?.tuning) : tuning,
    evaluator: new SplineEvaluator(spline, evaluators),
    shape,
    values,
    live,
    reads,
    sources,
    inputs,
    bindings: resolved.bindings,
    work,
    hasDraws: resolved.seed !== undefined,
  };
}
