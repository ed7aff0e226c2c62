import { type CurveOptions, fitState, readInput } from "../curve/create.ts";
import { Curve } from "../curve/curve.ts";
import { loadCurve } from "../curve/json.ts";
import type { ValueOf, Values } from "../curve/points.ts";
import { type CurveState, usedParameter } from "../curve/state.ts";
import { readWeights, type SmoothingParameters, smoothingSolver } from "../fit/smoothing.ts";

export interface SmoothingOptions extends CurveOptions, SmoothingParameters {}

/** A smoothing spline, with the parameter that it used. */
export class SmoothingSpline<Value extends number | number[] = number> extends Curve<Value> {
  /** The p of `p·Σw(y - f)² + (1 - p)·∫f''²`. */
  readonly smooth: number;
  /** `(1 - p) / p`, which keeps its digits where p rounds to 1. */
  readonly lambda: number;

  /** @internal */
  constructor(state: CurveState) {
    super(state);
    this.smooth = usedParameter(state, "smoothingSpline", "smooth");
    this.lambda = usedParameter(state, "smoothingSpline", "lambda");
  }

  static override fromJSON<Value extends number | number[] = number>(data: unknown): SmoothingSpline<Value> {
    return new SmoothingSpline(loadCurve(data));
  }
}

/** The cubic that trades closeness to the points against bending. All dimensions share one parameter. */
export function smoothingSpline<Y extends Values>(
  x: ArrayLike<number>,
  y: Y,
  options: SmoothingOptions = {},
): SmoothingSpline<ValueOf<Y>> {
  const input = readInput(x, y, options, ["smooth", "lambda", "weights"]);
  const weights =
    options.weights === undefined ? undefined : input.arrange(readWeights(options.weights, x.length));
  const { smooth, lambda, fit } = smoothingSolver(input.x, { ...options, weights }, input.y);
  const recipe = { method: "smoothingSpline", weights, used: { smooth, lambda } };
  return new SmoothingSpline(fitState(input, recipe, 2, (_, column) => fit(column)));
}
