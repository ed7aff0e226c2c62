import type { EvenGrid, Plan, PlanSpline, Step } from "@splinaltap/core";

export type Positions = Float64Array | EvenGrid;

/** A Plan made ready to run on the calling thread. */
export interface Sampler {
  /** The most samples that one `fill` takes. */
  readonly chunkLength: number;
  /** Writes samples `from` to `to` of every output to the same places in `results`. */
  fill(positions: Positions, from: number, to: number, results: readonly Float64Array[]): void;
}

const MAX_BLOCK = 512;
const MIN_BLOCK = 8;
const SCRATCH_VALUES = 2 ** 21;

/** The samples that a program runs on at a time: fewer for a plan that needs many arrays of that length. */
export function blockLength(arrays: number): number {
  const fitting = 2 ** Math.floor(Math.log2(SCRATCH_VALUES / arrays));
  return Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, fitting));
}

export function stepsOf(spline: PlanSpline): Step[] {
  return spline.live?.programs.flat() ?? [];
}

/** The names of the splines that some program reads. */
export function namesRead(plan: Plan): Set<string> {
  return new Set(plan.splines.flatMap(stepsOf).flatMap((step) => (step.kind === "spline" ? step.name : [])));
}

function sameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

/** Wraps `prepare` so that it runs again only when the Plan differs from the last one. */
export function rememberLast<Prepared>(prepare: (plan: Plan) => Prepared): (plan: Plan) => Prepared {
  let last: { plan: Plan; prepared: Prepared } | undefined;
  return (plan) => {
    const known = last?.plan === plan || (last !== undefined && samePlan(last.plan, plan));
    if (last === undefined || !known) {
      // A failure may leave the last one half overwritten.
      last = undefined;
      last = { plan, prepared: prepare(plan) };
    }
    last.plan = plan;
    return last.prepared;
  };
}

function samePlan(a: Plan, b: Plan): boolean {
  return (
    a.origin === b.origin &&
    a.span === b.span &&
    sameItems(a.outputs, b.outputs) &&
    sameItems(a.splines, b.splines)
  );
}
