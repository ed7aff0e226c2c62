// Shared between SplinalTap's own packages, which pin each other's version. Not a public API.
export { materialize, resolvePositions, slicePositions } from "./backend/positions.ts";
export { operations } from "./plan/operations.ts";
export { hashPosition, randomDraw } from "./plan/random.ts";
export { isRecord, setOwn } from "./records.ts";
export { messageOf, warnOnConsole } from "./warnings.ts";
