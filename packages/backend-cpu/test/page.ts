import { SplineSolver } from "@splinaltap/core";
import { cpuBackend } from "../src/index.ts";

const backend = await cpuBackend().create({ byName: true });
const solver = new SplineSolver();
solver.createSplineGroup("g").addSpline("s", { live: true }).addKnot({ at: 0, value: "4 * t" });

async function run() {
  const { results } = await solver.sample({ count: 1_000_001 }, { backend, threads: 2 });
  return { value: results.g.s[250_000], ...backend.details };
}

Object.assign(globalThis, { run });
