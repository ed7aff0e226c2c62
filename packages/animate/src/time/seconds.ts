import type { LiteSolver } from "@splinaltap/core/lite";

const DEFAULT_FPS = 24;

/** How many of a scene's range units make a second. */
export function unitsPerSecond({ unit, fps }: LiteSolver): number {
  return unit === "frames" ? (fps ?? DEFAULT_FPS) : 1;
}

/** How long a scene's range lasts, in seconds. */
export function durationOf(solver: LiteSolver): number {
  const { range } = solver;
  return (range[1] - range[0]) / unitsPerSecond(solver);
}
