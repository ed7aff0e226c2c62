import { SplineEvaluator } from "./spline-evaluator.ts";
import type { Plan } from "./types.ts";

/** Runs a Plan one sample at a time, in doubles: the reference for the values of every backend. */
export class PlanEvaluator {
  readonly #plan: Plan;
  readonly #outputs: SplineEvaluator[];

  constructor(plan: Plan) {
    const byName = new Map<string, SplineEvaluator>();
    for (const spline of plan.splines) byName.set(spline.name, new SplineEvaluator(spline, byName));
    const evaluators = [...byName.values()];
    this.#plan = plan;
    this.#outputs = plan.outputs.map((index) => evaluators[index]);
  }

  /** The value of an output at a position in range units; NaN where there is none. */
  at(output: number, position: number): number {
    return this.#outputs[output].at((position - this.#plan.origin) / this.#plan.span);
  }
}
