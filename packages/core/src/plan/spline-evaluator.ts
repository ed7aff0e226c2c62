import { PiecewiseEvaluator } from "@splinaltap/interpolate/internal";
import { stepValue } from "./program.ts";
import type { LiveTerms, PlanSpline, Program } from "./types.ts";

export interface Evaluator {
  at(t: number): number;
}

/**
 * Evaluates one spline of a Plan, a sample at a time. This is the reference that backends are held to.
 *
 * A live spline that needs another pauses and hands over to it, so that a chain of references may be
 * far deeper than the call stack. Since there are no cycles, one paused state for each spline is enough.
 */
export class SplineEvaluator {
  readonly spline: PlanSpline;
  readonly curve: PiecewiseEvaluator;
  readonly sources: ReadonlyMap<string, SplineEvaluator>;
  readonly #live: LiveTerms | undefined;
  readonly #min: number;
  readonly #max: number;
  readonly #values: Float64Array;
  readonly #programs: number[] = [];
  readonly #weights: number[] = [];
  #terms = 0;
  #term = 0;
  #step = 0;
  #caller: SplineEvaluator | undefined;
  // The last position and its value, kept because many splines may read this one at the same place.
  #t = Number.NaN;
  #sum = Number.NaN;

  constructor(spline: PlanSpline, sources: ReadonlyMap<string, SplineEvaluator>) {
    this.spline = spline;
    this.curve = new PiecewiseEvaluator(spline.curve);
    this.sources = sources;
    this.#live = spline.live;
    [this.#min, this.#max] = spline.limits ?? [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
    this.#values = new Float64Array(
      spline.live?.programs.reduce((most, { length }) => Math.max(most, length), 0) ?? 0,
    );
  }

  /** The value at `t`, in knot units; NaN where there is none. */
  at(t: number): number {
    const value = this.#live === undefined ? this.curve.at(t) : this.#liveSum(t);
    return Math.min(Math.max(value, this.#min), this.#max);
  }

  /** This, or its bare curve if that is all there is to it. */
  fastest(): Evaluator {
    return this.#live || this.spline.limits ? this : this.curve;
  }

  /** The indices of the programs that have weight at `t`. */
  programsAt(t: number): number[] {
    if (this.#live === undefined) return [];
    this.#liveSum(t);
    return this.#programs.slice(0, this.#terms);
  }

  #liveSum(t: number): number {
    if (!Object.is(t, this.#t)) {
      let running: SplineEvaluator | undefined = this.#begin(t, undefined);
      while (running) running = running.#resume();
    }
    return this.#sum;
  }

  #begin(t: number, caller: SplineEvaluator | undefined): SplineEvaluator {
    this.#t = t;
    this.#caller = caller;
    this.#sum = this.curve.at(t);
    this.#terms = this.#term = this.#step = 0;
    const row = this.curve.locate(t);
    if (row < 0) return this;
    const { local, repeats } = this.curve;
    this.#collectTerms(row, local, 1);
    if (repeats !== 0)
      this.#collectTerms(this.spline.curve.breaks.length + (repeats < 0 ? 0 : 1), 0, repeats);
    return this;
  }

  #collectTerms(row: number, local: number, factor: number): void {
    const { starts, program, weights } = this.#live as LiveTerms;
    const { order } = this.spline.curve;
    for (let term = starts[row]; term < starts[row + 1]; term++) {
      let weight = 0;
      for (let k = order - 1; k >= 0; k--)
        weight = (weight === 0 ? 0 : weight * local) + weights[term * order + k];
      if (weight === 0) continue;
      this.#programs[this.#terms] = program[term];
      this.#weights[this.#terms++] = weight * factor;
    }
  }

  /** Runs until done or until another live spline is needed, and returns whoever goes next. */
  #resume(): SplineEvaluator | undefined {
    const values = this.#values;
    for (; this.#term < this.#terms; this.#term++) {
      const program: Program = (this.#live as LiveTerms).programs[this.#programs[this.#term]];
      for (let i = this.#step; i < program.length; i++) {
        const step = program[i];
        if (step.kind !== "spline") {
          values[i] = stepValue(step, values, this.#t);
          continue;
        }
        const source = this.sources.get(step.name) as SplineEvaluator;
        const at = step.at === undefined ? this.#t : values[step.at];
        if (source.#live && !Object.is(at, source.#t)) {
          this.#step = i;
          return source.#begin(at, this);
        }
        values[i] = source.at(at);
      }
      this.#step = 0;
      this.#sum += this.#weights[this.#term] * values[program.length - 1];
      if (!Number.isFinite(this.#sum)) this.#sum = Number.NaN;
    }
    return this.#caller;
  }
}
