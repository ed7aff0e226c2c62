export {
  BackendError,
  CycleError,
  ExpressionError,
  InputError,
  LimitError,
  type Place,
  SceneError,
  SplinalTapError,
} from "@splinaltap/base";
export type { EulerOrder } from "@splinaltap/rotation";
export { SplineGroup } from "./api/group.ts";
export type { GroupOptions } from "./api/lite-group.ts";
export type { SolverOptions } from "./api/lite-solver.ts";
export type { EulerConvention, EulerOptions, RotationKnot } from "./api/rotations.ts";
export type { SegmentHandles } from "./api/segment-handles.ts";
export { SplineSolver } from "./api/solver.ts";
export { Spline } from "./api/spline.ts";
export {
  type BackendChoice,
  type BackendDescription,
  BackendManager,
  type BackendStatus,
} from "./backend/manager.ts";
export { gridPosition, type SamplePositions } from "./backend/positions.ts";
export type { SampleBlock, SampleBlockOptions, SampleOptions, Samples } from "./backend/sample.ts";
export {
  type CurveSamples,
  type SampleableCurve,
  type SampleCurveOptions,
  sampleCurve,
} from "./backend/sample-curve.ts";
export type { Backend, BackendProvider, EvenGrid, SampleJob } from "./backend/types.ts";
export type { BySpline, SolveOptions } from "./compile/link.ts";
export { EASINGS } from "./easing/parse.ts";
export type { Operation } from "./plan/operations.ts";
export { PlanEvaluator } from "./plan/plan-evaluator.ts";
export type { LiveTerms, Plan, PlanSpline, Program, SampleArray, Step } from "./plan/types.ts";
export type { KnotData, SceneData, SplineData } from "./scene/data.ts";
export type { ReadOptions } from "./scene/read.ts";
export {
  type ControlPoints,
  EXTRAPOLATIONS,
  type Externals,
  type ExtrapolationMode,
  type GroupKind,
  type Interval,
  type Knot,
  type KnotArrays,
  type KnotInput,
  METHODS,
  type Method,
  type MethodName,
  type PositionMode,
  type SplineExtrapolation,
  type SplineParameters,
  type SplineSettings,
  type SplineSettingsInput,
  type TimeUnit,
  type WarningHandler,
} from "./state/types.ts";
