import type { SplineEvaluator } from "../plan/spline-evaluator.ts";
import type { Program } from "../plan/types.ts";
import type { SplineState } from "../state/state.ts";
import type { LiveKnots } from "./live-terms.ts";
import type { Weights } from "./refit.ts";
import type { Resolved } from "./resolve.ts";
import type { Shape } from "./shape.ts";
import type { Work } from "./work.ts";

/** How a spline depends on inputs, directly or through others. These programs still hold `InputStep`s. */
export interface Tuning {
  /** The fixed knots that depend on inputs. Their programs need no `t`. */
  readonly knots: LiveKnots;
  /** The programs of the live knots. */
  readonly livePrograms: readonly Program[];
  readonly weights?: Weights;
}

/** A spline ready to run. It is a snapshot: later edits make a new one. */
export interface Compiled {
  readonly state: SplineState;
  readonly evaluator: SplineEvaluator;
  readonly shape: Shape;
  /** The knots' values, by slot; 0 for those in `live`. */
  readonly values: Float64Array;
  readonly live: LiveKnots;
  /** The splines that its live knots read, by name. */
  readonly reads: ReadonlyMap<string, Compiled>;
  /** All the splines that it refers to, by name. */
  readonly sources: ReadonlyMap<string, Compiled>;
  /** The value of each bare name that it uses; NaN for one that is no input. */
  readonly inputs: ReadonlyMap<string, number>;
  readonly bindings: Resolved["bindings"];
  /** Absent if it depends on no input, or is part of a rotation with several keys, which must be compiled anew. */
  readonly tuning: Tuning | undefined;
  readonly work: Work;
  /** Whether any knot makes a random draw, even just once. */
  readonly hasDraws: boolean;
}
