// Shared between SplinalTap's own packages, which pin each other's version. Not a public API.

export {
  adoptedKnots,
  adoptKnots,
  expressionsOf,
  knotPositions,
  methodsOf,
  setMethod,
  splinesNamed,
} from "./api/bulk.ts";
export { groupNamed, layoutRevisionOf, solveAt } from "./api/playing.ts";
export { refuseSolver, requireFullSolver } from "./api/require-full.ts";
export {
  headingOf,
  type TableOrigin,
  type Timeline,
  type TimeZone,
  tableOrigins,
  timelineOf,
} from "./api/table-origin.ts";
export { checkWay, isMethod } from "./api/ways.ts";
export { materialize, positionAt, resolvePositions, slicePositions } from "./backend/positions.ts";
export { tooLarge } from "./backend/precision.ts";
export { RUN_OPTIONS } from "./backend/run.ts";
export { operations } from "./plan/operations.ts";
export { hashPosition, randomDraw } from "./plan/random.ts";
export { checkEasing, checkMethod } from "./state/checks.ts";
export {
  fitHandle,
  handleSlots,
  type Offers,
  offersOf,
  type Point,
  type Slot,
} from "./state/control-points.ts";
