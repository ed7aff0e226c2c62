import { BATCH, batchOf } from "../harness/batches.ts";
import type { Bench } from "../harness/bench.ts";
import { evenPositions } from "../harness/data.ts";
import { sceneOf } from "../harness/scenes.ts";

/** Each has ten operations, and reads the same in Python. */
const EXPRESSIONS = {
  "a damped wave": "2 * exp(-3 * t) * sin(40 * t + 1) + t * t / 2",
  "arithmetic only": "(3 * t - 1) * (t + 2) / (1 + t * t) - 4 * t + 5",
};

export default async function expression(bench: Bench): Promise<void> {
  const t = evenPositions(BATCH);
  for (const [name, text] of Object.entries(EXPRESSIONS)) {
    const { solver } = sceneOf({ at: [0], value: [text] }, { live: true });
    await bench.compare({
      work: `Live expression of ten operations, ${name}`,
      ...(await batchOf(solver, { count: BATCH })),
      peers: [
        {
          name: "NumPy",
          target: 2,
          python: { inputs: { t }, setup: "from numpy import exp, sin", run: text },
        },
      ],
    });
  }
}
