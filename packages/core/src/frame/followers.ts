import type { Compiled, Tuning } from "../compile/compiled.ts";
import { fitShape } from "../compile/fit.ts";
import { byLocalFit, byWeights } from "../compile/refit.ts";
import { SplineEvaluator } from "../plan/spline-evaluator.ts";
import { Tape } from "../plan/tape.ts";
import { Frame } from "./frame.ts";
import type { Inputs } from "./inputs.ts";

/** Larger values might overflow in a row that this frame does not look at, so they go to the compiler. */
const LARGEST_VALUE = 1e100;

/** Where one spline reads another. */
const reading = { t: Number.NaN };

/** A spline that depends on inputs, with values and coefficients of its own that change in place. */
interface Follower {
  readonly evaluator: SplineEvaluator;
  readonly values: Float64Array;
  /** For each knot that depends on inputs, its index and then the register of its value. */
  readonly knots: readonly number[];
  /** Where on the tape the instructions that compute those end. */
  readonly to: number;
  /** Where rows cannot be refitted one by one: refits them all, and returns whether it could. */
  readonly refitAll: (() => boolean) | undefined;
}

/**
 * Evaluates compiled splines with new values of their inputs. A change computes the knots that depend on
 * inputs; a row is refitted only when a position falls in it. The values are the compiler's, to the bit.
 * Anything wrong only makes it give up: errors come from the compiler.
 */
export class Followers {
  readonly frame: Frame;
  readonly #inputs: Float64Array;
  readonly #tape: Tape<SplineEvaluator>;
  readonly #followers: Follower[] = [];
  /** How many calls in a row have found the inputs unchanged; -1 when the followers are not up to date. */
  calmCalls = -1;

  /** `splines` are the outputs and all that they depend on, sources first. */
  constructor(outputs: readonly Compiled[], splines: readonly Compiled[], inputs: Inputs) {
    this.#inputs = inputs.values;
    this.#tape = new Tape(inputs.slots);
    const evaluators = new Map<string, SplineEvaluator>();
    const known = new Map<string | number, number>();
    for (const spline of splines) {
      const follower = spline.tuning && this.#follower(spline, spline.tuning, evaluators, known);
      if (follower) this.#followers.push(follower);
      evaluators.set(spline.state.path, (follower ?? spline).evaluator);
    }
    this.frame = new Frame(outputs.map(({ state }) => evaluators.get(state.path) as SplineEvaluator));
  }

  /** Catches up with the inputs, and returns whether it could. */
  update(): boolean {
    const inputs = this.#inputs;
    const { registers } = this.#tape;
    const isStale = this.calmCalls < 0;
    let hasChanged = isStale;
    for (let i = 0; i < inputs.length; i++) {
      if (!Object.is(registers[i], inputs[i])) hasChanged = true;
      registers[i] = inputs[i];
    }
    if (hasChanged) {
      this.calmCalls = -1;
      if (!this.#catchUp(isStale)) return false;
    }
    this.calmCalls++;
    return true;
  }

  #catchUp(isStale: boolean): boolean {
    const tape = this.#tape;
    const followers = this.#followers;
    const { registers, instructions } = tape;
    const end = followers.length > 0 ? followers[followers.length - 1].to : 0;
    // The tape runs ahead until it reads a spline, which waits for the followers before its own.
    let next = tape.run(0, end);
    for (let i = 0; i < followers.length; i++) {
      const { evaluator, values, knots, to, refitAll } = followers[i];
      for (; next < to; next = tape.run(next + 1, end)) {
        const { a, target, source } = instructions[next];
        reading.t = registers[a];
        registers[target] = (source as SplineEvaluator).moveTo(reading).value;
      }
      let needsFit = isStale;
      for (let k = 0; k < knots.length; k += 2) {
        const value = registers[knots[k + 1]];
        if (!(Math.abs(value) < LARGEST_VALUE)) return false;
        if (refitAll !== undefined && !Object.is(value, values[knots[k]])) needsFit = true;
        values[knots[k]] = value;
      }
      evaluator.forget();
      if (refitAll !== undefined && needsFit && !refitAll()) return false;
    }
    return true;
  }

  #follower(
    compiled: Compiled,
    tuning: Tuning,
    sources: ReadonlyMap<string, SplineEvaluator>,
    known: Map<string | number, number>,
  ): Follower {
    const tape = this.#tape;
    const { shape } = compiled;
    const { spline } = compiled.evaluator;
    const values = compiled.values.slice();
    const results = tuning.knots.programs.map((program) => tape.add(program, 0, sources, known).result);
    const knots = [...tuning.knots.programOf].flatMap(([knot, program]) => [knot, results[program]]);
    const coefficients = spline.curve.coefficients.slice();
    const { weights } = tuning;
    const changing = tuning.knots.programOf.keys();
    const refit = weights
      ? byWeights(weights, values, coefficients)
      : byLocalFit(shape, changing, values, coefficients);
    const refitAll = (): boolean => {
      try {
        const curve = fitShape(shape, values);
        const { breaks, order } = spline.curve;
        coefficients.set(curve.coefficients);
        return (
          curve.order === order &&
          (curve.breaks === breaks ||
            (curve.breaks.length === breaks.length && breaks.every((at, i) => at === curve.breaks[i])))
        );
      } catch {
        return false;
      }
    };
    const live = spline.live && { ...spline.live, programs: tuning.livePrograms };
    const copy = { ...spline, curve: { ...spline.curve, coefficients }, live };
    const evaluator = new SplineEvaluator(copy, sources, {
      tape,
      refit: knots.length > 0 ? (refit ?? (() => {})) : undefined,
    });
    const to = tape.instructions.length;
    return { evaluator, values, knots, to, refitAll: refit || knots.length === 0 ? undefined : refitAll };
  }
}

/** Whether each spline that depends on an input was compiled so that it can follow it. */
export function canFollow(splines: readonly Compiled[]): boolean {
  return splines.every(
    ({ tuning, bindings, sources }) =>
      tuning || (![...bindings.values()].includes("input") && ![...sources.values()].some((s) => s.tuning)),
  );
}
