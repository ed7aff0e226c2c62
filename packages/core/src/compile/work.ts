import { MAX_OPERATIONS_PER_SAMPLE } from "../limits.ts";
import type { PlanSpline, Step } from "../plan/types.ts";
import type { Compiled } from "./compiled.ts";

type Read = Extract<Step, { kind: "spline" }>;
type Reads = ReadonlyMap<string, Compiled>;

/** The operations of the costliest row, counting the work of the references that `counts` accepts. */
function rowWork({ live, curve }: PlanSpline, reads: Reads, counts: (read: Read) => boolean): number {
  if (!live) return 1;
  const workOf = (step: Step): number =>
    step.kind === "spline" && counts(step) ? (reads.get(step.name) as Compiled).work : 1;
  const programWork = live.programs.map((program) => program.reduce((sum, step) => sum + workOf(step), 0));
  const rows = Array.from({ length: live.starts.length - 1 }, (_, row) =>
    live.program
      .subarray(live.starts[row], live.starts[row + 1])
      .reduce((sum, index) => sum + programWork[index], 0),
  );
  const offset = Math.max(
    curve.before === "cycle" ? rows[rows.length - 2] : 0,
    curve.after === "cycle" ? rows[rows.length - 1] : 0,
  );
  return 1 + offset + rows.reduce((most, work) => Math.max(most, work));
}

/** An upper bound on the operations that one sample of `spline` takes. */
export function workPerSample(spline: PlanSpline, reads: Reads): number {
  const everyPath = rowWork(spline, reads, () => true);
  if (everyPath <= MAX_OPERATIONS_PER_SAMPLE) return everyPath;
  // A spline that many others read at `t` runs only once. Counting that way takes longer, so it comes second.
  const atSamePosition = new Map([[spline, reads]]);
  let total = 0;
  for (const [member, sources] of atSamePosition) {
    total += rowWork(member, sources, (read) => read.at !== undefined);
    for (const step of member.live?.programs.flat() ?? []) {
      const source = step.kind === "spline" && step.at === undefined && sources.get(step.name);
      if (source) atSamePosition.set(source.evaluator.spline, source.reads);
    }
  }
  return total;
}
