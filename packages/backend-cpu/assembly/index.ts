// The module writes only where a task tells it to, so any number of threads can run it over one memory.
import { hasFailure } from "./failures";
import { canWalk, gridPositions, normalize, walk } from "./grid";
import { evaluate } from "./machine";
import { startBlock } from "./memo";
import { Spline, Task } from "./records";
import { BLOCK_LANES, BLOCK_T, scratch, useScratch } from "./scratch";

function sampleBlock(task: Task, from: i32, n: i32): void {
  const plan = task.plan;
  const positions = task.positions === 0 ? scratch(BLOCK_T) : task.positions + (from << 3);
  if (task.positions === 0) gridPositions(task, from, positions, n);
  const t = normalize(plan, positions, scratch(BLOCK_T), n);
  startBlock(t);
  for (let output = 0; output < plan.outputCount; output++) {
    const out = task.results + output * task.resultStride + (from << 3);
    evaluate(
      load<Spline>(plan.outputs + (output << 2)),
      scratch(plan.stack),
      t,
      scratch(BLOCK_LANES),
      out,
      n,
    );
  }
}

export function run(address: usize): void {
  const task = changetype<Task>(address);
  useScratch(task);
  for (let lane = 0; lane < task.plan.blockLength; lane++)
    store<i32>(scratch(BLOCK_LANES) + (lane << 2), lane);
  for (let from = 0; from < task.length; ) {
    if (canWalk(task)) from = walk(task, from);
    const n = min(task.plan.blockLength, task.length - from);
    if (n > 0) sampleBlock(task, from, n);
    from += n;
  }
  task.hasFailure = i32(hasFailure(task));
}
