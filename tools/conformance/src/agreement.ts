import { type Backend, type EvenGrid, type Plan, PlanEvaluator } from "@splinaltap/core";
import { materialize } from "@splinaltap/core/internal";

/** Something that every backend must do. It rejects, saying what was wrong. */
export interface Check {
  readonly name: string;
  run(backend: Backend): Promise<void>;
}

export function grid(
  start: number,
  end: number,
  count: number,
  offset: number = 0,
  length: number = count - offset,
): EvenGrid {
  return { start, end, count, offset, length };
}

/** For singles, 1e-5 of the span of the values, plus the rounding of each to a float. */
export function promisedError(
  precision: Backend["precision"],
  wanted: Float64Array,
): (value: number) => number {
  const finite = wanted.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const high = finite.reduce((a, b) => Math.max(a, b), -Infinity);
  if (precision === "double") return (value) => 1e-10 * (high - low) + 1e-14 * Math.abs(value);
  return (value) => 1e-5 * (high - low) + Math.abs(Math.fround(value) - value);
}

/** Compares a backend with the scalar evaluator: NaN in the same places, and elsewhere the promised error. */
export async function expectAgreement(
  backend: Backend,
  plan: Plan,
  positions: Float64Array | EvenGrid,
  { tolerance, threads }: { tolerance?: number; threads?: number } = {},
): Promise<void> {
  const results = await backend.sample({ plan, positions, threads });
  const reference = new PlanEvaluator(plan);
  const listed = materialize(positions);
  const wanted = plan.outputs.map(() => new Float64Array(listed.length));
  for (const [i, position] of listed.entries()) {
    for (const [output, values] of wanted.entries()) values[i] = reference.at(output, position);
  }
  const type = backend.precision === "double" ? Float64Array : Float32Array;
  for (const [output, values] of wanted.entries()) {
    const { name } = plan.splines[plan.outputs[output]];
    const got = results[output];
    if (!(got instanceof type) || got.length !== values.length)
      throw new Error(`${name} has the wrong array.`);
    const allowed = tolerance === undefined ? promisedError(backend.precision, values) : () => tolerance;
    const i = values.findIndex(
      (want, k) => !Object.is(got[k], want) && !(Math.abs(got[k] - want) <= allowed(want)),
    );
    if (i < 0) continue;
    const kind = positions instanceof Float64Array ? "listed" : "grid";
    throw new Error(`${name} at ${listed[i]} (${kind} sample ${i}) is ${got[i]}, not ${values[i]}.`);
  }
}

/** The same, on a grid and on its positions as a list: backends take different paths for the two. */
export async function expectAgreementBothWays(backend: Backend, plan: Plan, even: EvenGrid): Promise<void> {
  await expectAgreement(backend, plan, even);
  await expectAgreement(backend, plan, materialize(even).reverse());
}
