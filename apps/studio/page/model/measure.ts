import type { SampleArray, SplineSolver } from "@splinaltap/core";
import { extent } from "./numbers.ts";

export interface Difference {
  readonly largest: number;
  /** The largest share of its own spline's value span; a constant spline counts by its size. */
  readonly relative: number;
}

export interface Measurement {
  /** The first run, which also compiles and allocates, and the best of those after it. */
  readonly firstMilliseconds: number;
  readonly milliseconds: number;
  readonly values: readonly SampleArray[];
}

const REPEATS = 3;
const PATIENCE_MILLISECONDS = 1500;

/** How far `values` are from `reference`. A NaN in either makes the answer NaN. */
export function difference(values: readonly SampleArray[], reference: readonly SampleArray[]): Difference {
  let [largest, relative] = [0, 0];
  reference.forEach((wanted, spline) => {
    const got = values[spline];
    let worst = 0;
    for (let i = 0; i < wanted.length; i++) worst = Math.max(worst, Math.abs(got[i] - wanted[i]));
    const [low, high] = extent(wanted) ?? [0, 0];
    largest = Math.max(largest, worst);
    if (worst !== 0) relative = Math.max(relative, worst / (high - low || Math.abs(high)));
  });
  return { largest, relative };
}

/** Times `count` evenly spaced samples of every spline on one backend, reading back included. */
export async function measure(
  solver: SplineSolver,
  count: number,
  backend: string,
  signal: AbortSignal,
): Promise<Measurement> {
  const times: number[] = [];
  const start = performance.now();
  // The panel shows a backend's notices itself.
  const options = { backend, signal, onWarning: () => {} };
  let result = await solver.sample({ count }, options);
  const firstMilliseconds = performance.now() - start;
  do {
    const before = performance.now();
    result = await solver.sample({ count }, { ...options, into: result });
    times.push(performance.now() - before);
  } while (times.length < REPEATS && performance.now() - start < PATIENCE_MILLISECONDS);
  const values = Object.values(result.results).flatMap((group) => Object.values(group));
  return { firstMilliseconds, milliseconds: Math.min(...times), values };
}
