import { type WebGpuBackend, webgpuBackend } from "@splinaltap/backend-webgpu";
import type { SampleOptions, SamplePositions, SplineSolver } from "@splinaltap/core";
import { BATCH } from "../harness/batches.ts";
import type { Bench } from "../harness/bench.ts";
import { bezierKeys } from "../harness/bezier-keys.ts";
import type { Run } from "../harness/compare.ts";
import { randomValues, unevenKnots } from "../harness/data.ts";
import { sceneOf } from "../harness/scenes.ts";

/** Spline `g.s` into a reused buffer. */
async function sampling(
  solver: SplineSolver,
  positions: SamplePositions,
  options: SampleOptions,
): Promise<Run> {
  const into = await solver.sample(positions, options);
  return async () => (await solver.sample(positions, { ...options, into })).results.g.s;
}

async function measure(bench: Bench, backend: WebGpuBackend): Promise<void> {
  const isSoftware = backend.hardware === "software";
  const label = isSoftware ? "WebGPU on a software adapter" : "WebGPU";
  bench.note(`${label}: ${backend.details.device}. Times include reading the values back.`);
  if (isSoftware) bench.note("This adapter is emulated on the CPU: its times say nothing of a real GPU.");
  // Emulated doubles on an emulated GPU are too slow for a full batch.
  const count = isSoftware ? BATCH / 40 : BATCH;
  const cubic = sceneOf(unevenKnots(64), { interpolation: "cubic" }).solver;
  const live = sceneOf({ at: [0], value: ["3 * sin(t * 1000) + rand()"] }, { live: true }).solver;
  const jobs: [string, SplineSolver, { count: number } | Float64Array][] = [
    ["cubic, even grid, 64 knots", cubic, { count: BATCH }],
    ["Bézier, even grid, 64 knots", bezierKeys().solver, { count: BATCH }],
    ["cubic, random positions, 64 knots", cubic, randomValues(count, 7)],
    ["live expression, even grid", live, { count }],
  ];
  for (const [work, solver, positions] of jobs) {
    await bench.compare({
      work: `${label}, ${work}`,
      count: "count" in positions ? positions.count : positions.length,
      unit: "sample",
      tolerance: 1e-5,
      ours: await sampling(solver, positions, { backend }),
      peers: [{ name: "our cpu backend", run: await sampling(solver, positions, { backend: "cpu" }) }],
    });
  }
}

export default async function gpu(bench: Bench): Promise<void> {
  const backend = await webgpuBackend()
    .create()
    .catch((error: Error) => bench.note(`WebGPU is skipped. ${error.message}`));
  if (!backend) return;
  await measure(bench, backend);
  await backend.dispose();
}
