// Megabytes by which the process's peak memory grows after the first tenth of some long work.
// Nothing forces a collection, since a user's program would not.
import { unevenKnots } from "../harness/data.ts";
import { sceneOf } from "../harness/scenes.ts";

const { solver, spline } = sceneOf(unevenKnots(64), { interpolation: "natural" });

async function* calls(count: number): AsyncGenerator<number> {
  for (let call = 1; call <= count; call++) {
    spline.setKnot(0, { value: call });
    await solver.sample({ count: 1e6 });
    yield call / count;
  }
}

async function* stream(count: number): AsyncGenerator<number> {
  for await (const { offset } of solver.sampleBlocks({ count }, { reuse: true })) yield offset / count;
}

const [work, count] = process.argv.slice(2);
let settled: number | undefined;
for await (const fraction of (work === "calls" ? calls : stream)(Number(count))) {
  if (fraction >= 0.1) settled ??= process.resourceUsage().maxRSS;
}
console.log((process.resourceUsage().maxRSS - (settled as number)) / 1024);
