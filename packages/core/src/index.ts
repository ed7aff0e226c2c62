export { InputError, LimitError, SplinalTapError } from "@splinaltap/interpolate";
export { gridPosition, type SamplePositions } from "./backend/positions.ts";
export type { Backend, BackendProvider, EvenGrid, SampleArray, SampleJob } from "./backend/types.ts";
export { BackendError, CycleError, ExpressionError, type Place, SceneError } from "./errors.ts";
export type { Operation } from "./plan/operations.ts";
export type { LiveTerms, Plan, PlanSpline, Program, Step } from "./plan/types.ts";
