// Scenes for an app that counts its bytes. The types of their options are those of the main entry.

export {
  CycleError,
  ExpressionError,
  InputError,
  LimitError,
  SceneError,
  SplinalTapError,
} from "@splinaltap/base";
export type { LiteGroup } from "./api/lite-group.ts";
export { LiteSolver, solverFromJSON } from "./api/lite-solver.ts";
export type { LiteSpline } from "./api/lite-spline.ts";
