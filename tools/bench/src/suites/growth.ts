import { SplineSolver } from "@splinaltap/core";
import type { Bench } from "../harness/bench.ts";
import { milliseconds } from "../harness/compare.ts";
import { randomValues, unevenKnots } from "../harness/data.ts";
import { sceneOf } from "../harness/scenes.ts";

/** Linear work takes 10 times as long, n log n about 13 and quadratic 100. The rest allows for caches. */
const LIMIT = 25;
const REPEATS = 3;

/** Prepares work of some size, untimed, and returns what to time. */
type Work = (size: number) => (() => unknown) | Promise<() => unknown>;

function manyKnots(count: number): SplineSolver {
  return sceneOf(unevenKnots(count), { interpolation: "natural" }).solver;
}

function manySplines(count: number): SplineSolver {
  const solver = new SplineSolver();
  const group = solver.createSplineGroup("g");
  for (let i = 0; i < count; i++) group.addSpline(`s${i}`).addKnots(unevenKnots(8, i));
  return solver;
}

function chain(depth: number): SplineSolver {
  const solver = manyKnots(8);
  const group = solver.getSplineGroup("g");
  for (let i = 1; i <= depth; i++) {
    const value = `0.5 * g.${i === 1 ? "s" : `s${i - 1}`} + t`;
    group.addSpline(`s${i}`, { live: true }).addKnot({ at: 0, value });
  }
  return solver;
}

function addKnots(positions: Float64Array): () => unknown {
  const spline = new SplineSolver().createSplineGroup("g").addSpline("s");
  return () => {
    for (const at of positions) spline.addKnot({ at, value: 1 });
  };
}

async function sampling(
  solver: SplineSolver,
  positions: Float64Array | { count: number },
): Promise<() => unknown> {
  const into = await solver.sample(positions, { threads: 1 });
  return () => solver.sample(positions, { into, threads: 1 });
}

function stages(
  build: (size: number) => SplineSolver,
  samples: (size: number) => number,
): Record<string, Work> {
  return {
    loading: (size) => {
      const data = build(size).toJSON();
      return () => SplineSolver.fromJSON(data);
    },
    compiling: (size) => {
      const solver = build(size);
      return () => solver.compile();
    },
    sampling: (size) => sampling(build(size), { count: samples(size) }),
  };
}

const DIMENSIONS: readonly [name: string, size: number, works: Record<string, Work>][] = [
  [
    "samples",
    400_000,
    {
      "even grid": (count) => sampling(manyKnots(64), { count }),
      "random positions": (count) => sampling(manyKnots(64), randomValues(count, 7)),
    },
  ],
  [
    "knots",
    100_000,
    {
      "adding in order": (count) => addKnots(unevenKnots(count).at),
      "adding in reverse": (count) => addKnots(unevenKnots(count).at.reverse()),
      "adding at random": (count) => addKnots(randomValues(count, 7)),
      ...stages(manyKnots, (knots) => 4 * knots),
    },
  ],
  ["splines", 1000, stages(manySplines, () => 1000)],
  ["references deep", 500, stages(chain, () => 1000)],
];

export default async function growth(bench: Bench): Promise<void> {
  for (const [dimension, size, works] of DIMENSIONS) {
    for (const [name, work] of Object.entries(works)) {
      const shortest = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        for (const [i, scale] of [1, 10].entries()) {
          const run = await work(scale * size);
          globalThis.gc?.();
          shortest[i] = Math.min(shortest[i], await milliseconds(run));
        }
      }
      const [small, large] = [size, 10 * size].map((count) => count.toLocaleString("en-US"));
      bench.figure({
        work: `${small} to ${large} ${dimension}, ${name}`,
        value: shortest[1] / shortest[0],
        unit: `times as long (${Number(shortest[1].toPrecision(2))} ms)`,
        limit: LIMIT,
      });
    }
  }
}
