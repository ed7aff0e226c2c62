import { enforceLimit, MAX_KNOT_OPERATIONS } from "../limits.ts";
import { InputStep, type Operand, ProgramBuilder } from "../plan/program.ts";
import { hashPosition, randomDraw } from "../plan/random.ts";
import type { Program, Step } from "../plan/types.ts";
import { fillArrivals, slotValues } from "../state/jumps.ts";
import { placeOf, type SplineState } from "../state/state.ts";
import type { Compiled, Tuning } from "./compiled.ts";
import { explainFault, failedRead, notFinite, runProgram } from "./faults.ts";
import type { LiveKnots } from "./live-terms.ts";
import type { Resolved } from "./resolve.ts";
import { programWork } from "./work.ts";

type Sources = ReadonlyMap<string, Compiled>;

/** Fixes the draws at one position, the same for every knot, so that moving a knot keeps its value. */
function drawOnce(program: Program): Program {
  const fixed = (key: number): Step => ({ kind: "number", value: randomDraw(key, hashPosition(0)) });
  return program.map((step) => (step.kind === "random" ? fixed(step.key) : step));
}

/**
 * Computes what it can of a program. With `at`, that stands for `t` everywhere but in draws. With `sources`,
 * inputs take their present values, and so do references, given `at`.
 */
function simplify(program: Program, at: number | undefined, sources?: Sources): Program {
  const builder = new ProgramBuilder();
  const values: Operand[] = [];
  for (const step of program) {
    if (step instanceof InputStep && !sources) values.push(builder.input(step));
    else if (step.kind === "number") values.push(step.value);
    else if (step.kind === "position") values.push(at ?? builder.position());
    else if (step.kind === "random") values.push(builder.random(step.key));
    else if (step.kind === "call")
      values.push(
        builder.call(
          step.operation,
          step.operands.map((i) => values[i]),
        ),
      );
    else {
      const where = step.at === undefined ? at : values[step.at];
      const source = at === undefined ? undefined : sources?.get(step.name);
      values.push(
        source && typeof where === "number" ? source.evaluator.at(where) : builder.spline(step.name, where),
      );
    }
  }
  return builder.finish(values[values.length - 1]) as Program;
}

/** Whether a program gives the same value wherever it is evaluated. */
function isUniform(program: Program): boolean {
  return program.every(({ kind }) => kind === "number" || kind === "call");
}

/** Gathers knots and their programs. Knots with the same program share an entry. */
class KnotGroups implements LiveKnots {
  readonly programs: Program[] = [];
  readonly programOf = new Map<number, number>();
  readonly #indices = new Map<Program, number>();

  add(knot: number, program: Program): void {
    if (!this.#indices.has(program)) this.#indices.set(program, this.programs.push(program) - 1);
    this.programOf.set(knot, this.#indices.get(program) as number);
  }
}

export const NO_KNOTS: LiveKnots = { programs: [], programOf: new Map() };

/** The value of a knot's program at the knot's own position. */
function valueAtKnot(spline: SplineState, knot: number, program: number | Program, sources: Sources): number {
  const at = spline.knots.columns.at[knot % spline.knots.length];
  const steps: Program = typeof program === "number" ? [{ kind: "number", value: program }] : program;
  const values = runProgram(steps, at, sources);
  const value = values[values.length - 1];
  if (Number.isFinite(value)) return value;
  const read = failedRead(steps, values, at, sources);
  throw (read && explainFault(...read)) ?? notFinite(spline, knot, value, at);
}

/** Splits the knots into those with a fixed value and those evaluated at each sample, which count as 0. */
export function evaluateKnots(
  spline: SplineState,
  resolved: Resolved,
  sources: Sources,
): { values: Float64Array; live: LiveKnots; tuning?: Tuning } {
  const values = slotValues(spline.knots);
  if (resolved.programs.size === 0) return { values, live: NO_KNOTS };
  const { at, details } = spline.knots.columns;
  const isLive = (knot: number): boolean | undefined =>
    details[knot % at.length]?.live ?? spline.settings.live;
  let work = 0;
  for (const [knot, program] of resolved.programs) {
    if (typeof program !== "number" && !isLive(knot)) work += programWork(program, sources);
  }
  enforceLimit(work, MAX_KNOT_OPERATIONS, "operations to evaluate one spline's knots", placeOf(spline));

  const follows = (step: Step): boolean =>
    step instanceof InputStep || (step.kind === "spline" && sources.get(step.name)?.tuning !== undefined);
  const [live, tuned] = [new KnotGroups(), new KnotGroups()];
  const livePrograms: Program[] = [];
  for (const [knot, program] of resolved.programs) {
    const mode = isLive(knot);
    const position = at[knot % at.length];
    if (typeof program === "number") values[knot] = valueAtKnot(spline, knot, program, sources);
    else if (
      mode ? !isUniform(program) : mode === undefined && program.some(({ kind }) => kind === "random")
    ) {
      live.add(knot, mode ? program : simplify(program, position, sources));
      if (livePrograms.length < live.programs.length)
        livePrograms.push(mode ? program : simplify(program, position));
      values[knot] = 0;
    } else {
      const once = drawOnce(program);
      values[knot] = valueAtKnot(spline, knot, once, sources);
      if (program.some(follows)) tuned.add(knot, isUniform(program) ? program : simplify(once, position));
    }
  }
  fillArrivals(spline.knots, values);
  const programs = live.programs.map((program) =>
    program.some(follows) ? simplify(program, undefined, sources) : program,
  );
  const isTuned = tuned.programs.length > 0 || livePrograms.some((program) => program.some(follows));
  return {
    values,
    live: { programs, programOf: live.programOf },
    tuning: isTuned ? { knots: tuned, livePrograms } : undefined,
  };
}

/** Every knot's value, with those that change at each sample taken at their own position. */
export function currentKnotValues({ state, values, live, reads }: Compiled): Float64Array {
  const current = values.slice();
  for (const [knot, index] of live.programOf)
    current[knot] = valueAtKnot(state, knot, live.programs[index], reads);
  fillArrivals(state.knots, current);
  return current;
}
