import { PiecewiseEvaluator } from "@splinaltap/interpolate/internal";
import { type Routine, Tape } from "./tape.ts";
import type { LiveTerms, PlanSpline } from "./types.ts";

export interface Evaluator {
  at(t: number): number;
}

/** What an evaluator needs when its spline follows inputs that change. */
export interface Following {
  /** Holds the inputs that its programs read. */
  readonly tape: Tape<SplineEvaluator>;
  /** Brings one row of the curve's coefficients up to date; absent if they never change. */
  readonly refit: ((row: number) => void) | undefined;
}

/** A choice between `x` and the global NaN, which is how bundlers write it, would make V8 box `x`. */
function finiteOrNaN(x: number): number {
  return x - (x - x);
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
  readonly refit: Following["refit"];
  readonly #sources: ReadonlyMap<string, SplineEvaluator>;
  readonly #following: Following | undefined;
  readonly #live: LiveTerms | undefined;
  readonly #min: number = -Infinity;
  readonly #max: number = Infinity;
  #refitted = -1;
  // The programs, put on the tape when first needed, and the register that holds `t` for them.
  #tape: Tape<SplineEvaluator> | undefined;
  #position = 0;
  readonly #routines: Routine[] = [];
  // The terms that have weight at `t`, and the progress through them.
  readonly #programs: number[] = [];
  readonly #weights: number[] = [];
  #terms = 0;
  #term = 0;
  #pausedAt = -1;
  // Between these, the curve's value and the terms' weights stay as they are. So it is on each side of a lone knot.
  #low = Number.NaN;
  #high = Number.NaN;
  /** The routine of the only term there, if there is only one. */
  #formula: Routine | undefined;
  #caller: SplineEvaluator | undefined;
  // The last position and its value, kept because many splines may read this one at the same place.
  #t = Number.NaN;
  value: number = Number.NaN;

  constructor(spline: PlanSpline, sources: ReadonlyMap<string, SplineEvaluator>, following?: Following) {
    this.spline = spline;
    this.curve = new PiecewiseEvaluator(spline.curve);
    this.#sources = sources;
    this.#following = following;
    this.refit = following?.refit;
    this.#live = spline.live;
    if (spline.limits) [this.#min, this.#max] = spline.limits;
  }

  /** The value at `t`, in knot units; NaN where there is none. */
  at(t: number): number {
    // `Object.is` would put the remembered position on the heap. Zeros may differ in sign.
    if (t !== this.#t || t === 0) {
      this.#t = +t;
      this.#run();
    }
    return this.value;
  }

  /** `at` with no double passed or returned, which V8 would box unless it inlines the call. */
  moveTo({ t }: { readonly t: number }): this {
    if (t !== this.#t || t === 0) {
      this.#t = t;
      this.#run();
    }
    return this;
  }

  /** Whether its fixed curve is all there is to it. */
  get isCurve(): boolean {
    return !this.#live && !this.#following && !this.spline.limits;
  }

  /** This, or its bare curve if that is all there is to it. */
  fastest(): Evaluator {
    return this.isCurve ? this.curve : this;
  }

  /** The indices of the programs that have weight at `t`. */
  programsAt(t: number): number[] {
    this.#t = t;
    this.#run();
    return this.#programs.slice(0, this.#terms);
  }

  /** Drops what it remembers, after an input has changed. */
  forget(): void {
    this.#t = this.value = Number.NaN;
    this.#refitted = -1;
  }

  /** Adds up terms, of this spline and of those that it reads. It is too long for V8 to inline, which keeps `at` short. */
  #run(): void {
    const formula = this.#formula;
    if (formula !== undefined && this.#t > this.#low && this.#t < this.#high) {
      const tape = this.#tape as Tape<SplineEvaluator>;
      tape.registers[this.#position] = this.#t;
      // A formula that reads another spline stops early, and takes the long way.
      if (tape.run(formula.from, formula.to) === formula.to) {
        const sum = this.curve.value + this.#weights[0] * tape.registers[formula.result];
        this.value = finiteOrNaN(sum);
        this.#limit();
        return;
      }
      this.#formula = undefined;
    }
    let running = this.#begin(undefined);
    handOver: while (running !== undefined) {
      const self: SplineEvaluator = running;
      const tape = self.#tape ?? self.#startTape();
      const { registers, instructions } = tape;
      registers[self.#position] = self.#t;
      for (; self.#term < self.#terms; self.#term++) {
        const program = self.#programs[self.#term];
        const { from, to, result } = self.#routines[program] ?? self.#record(tape, program);
        const start = self.#pausedAt < 0 ? from : self.#pausedAt;
        for (let i = tape.run(start, to); i < to; i = tape.run(i + 1, to)) {
          const { a, target } = instructions[i];
          const source = instructions[i].source as SplineEvaluator;
          if (!Object.is(registers[a], source.#t)) {
            self.#pausedAt = i;
            source.#t = registers[a];
            running = source.#begin(self);
            continue handOver;
          }
          registers[target] = source.value;
        }
        self.#pausedAt = -1;
        const sum = self.value + self.#weights[self.#term] * registers[result];
        self.value = finiteOrNaN(sum);
      }
      self.#limit();
      running = self.#caller;
    }
  }

  /** Evaluates the curve, and returns whoever goes next: itself if it has terms to add. */
  #begin(caller: SplineEvaluator | undefined): SplineEvaluator | undefined {
    if (this.#live === undefined) {
      this.#evaluateCurve();
      this.#limit();
      return caller;
    }
    this.#caller = caller;
    this.#term = 0;
    if (this.#t > this.#low && this.#t < this.#high) this.value = this.curve.value;
    else this.#findTerms();
    return this;
  }

  #limit(): void {
    if (this.value < this.#min) this.value = this.#min;
    else if (this.value > this.#max) this.value = this.#max;
  }

  #evaluateCurve(): void {
    const { curve } = this;
    const refit = this.refit;
    curve.x = this.#t;
    const row = curve.findRow();
    if (refit !== undefined && row >= 0) {
      if (row !== this.#refitted) refit(row);
      if (curve.repeats !== 0) refit(curve.pieces + (curve.repeats < 0 ? 1 : 2));
      this.#refitted = row;
    }
    curve.evaluate();
    this.value = curve.value;
  }

  #findTerms(): void {
    this.#evaluateCurve();
    const { row, repeats, pieces } = this.curve;
    const { breaks, order } = this.spline.curve;
    this.#terms = 0;
    if (row >= 0) this.#collectTerms(row, false);
    if (repeats !== 0) this.#collectTerms(pieces + (repeats < 0 ? 1 : 2), true);
    const isSteady = pieces === 0 && order === 1 && row > 0 && this.refit === undefined;
    this.#low = !isSteady ? Number.NaN : row === 1 ? -Infinity : breaks[0];
    this.#high = row === 1 ? breaks[0] : Infinity;
    const program = this.#programs[0];
    this.#formula =
      isSteady && this.#terms === 1
        ? (this.#routines[program] ?? this.#record(this.#tape ?? this.#startTape(), program))
        : undefined;
  }

  #collectTerms(row: number, isRepeat: boolean): void {
    const { starts, program, weights } = this.#live as LiveTerms;
    const { order } = this.spline.curve;
    const local = isRepeat ? 0 : this.curve.local;
    for (let term = starts[row]; term < starts[row + 1]; term++) {
      let weight = 0;
      for (let k = order - 1; k >= 0; k--)
        weight = (weight === 0 ? 0 : weight * local) + weights[term * order + k];
      if (weight === 0) continue;
      this.#programs[this.#terms] = program[term];
      this.#weights[this.#terms++] = isRepeat ? weight * this.curve.repeats : weight;
    }
  }

  #startTape(): Tape<SplineEvaluator> {
    this.#tape = this.#following?.tape ?? new Tape();
    this.#position = this.#tape.reserve();
    return this.#tape;
  }

  #record(tape: Tape<SplineEvaluator>, program: number): Routine {
    const { programs } = this.#live as LiveTerms;
    this.#routines[program] = tape.add(programs[program], this.#position, this.#sources);
    return this.#routines[program];
  }
}
