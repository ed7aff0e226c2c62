import type { SampleOptions, SamplePositions, SplineSolver } from "@splinaltap/core";
import type { Comparison } from "./compare.ts";

export const BATCH = 4_000_000;

/** Our side of a comparison: spline `g.s` into a reused buffer, with one thread and a fresh buffer as variants. */
export async function batchOf(
  solver: SplineSolver,
  positions: SamplePositions,
): Promise<Pick<Comparison, "count" | "unit" | "ours" | "variants">> {
  const into = await solver.sample(positions);
  const run = (options: SampleOptions) => async (): Promise<ArrayLike<number>> =>
    (await solver.sample(positions, options)).results.g.s;
  return {
    count: into.results.g.s.length,
    unit: "sample",
    ours: run({ into }),
    variants: { "one thread": run({ into, threads: 1 }), "fresh buffer": run({}) },
  };
}
