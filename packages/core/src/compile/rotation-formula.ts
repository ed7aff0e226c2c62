import type { Operation } from "../plan/operations.ts";
import type { Program, Step } from "../plan/types.ts";

/** One program that runs those of a quaternion's four `components`, and gives the one at `index`, normalised. */
export function normalizedFormula(components: readonly Program[], index: number): Program {
  const steps: Step[] = [];
  const call = (operation: Operation, ...operands: number[]): number =>
    steps.push({ kind: "call", operation, operands }) - 1;
  const results = components.map((program) => {
    const base = steps.length;
    for (const step of program) {
      if (step.kind === "call") call(step.operation, ...step.operands.map((operand) => base + operand));
      else
        steps.push(step.kind === "spline" && step.at !== undefined ? { ...step, at: base + step.at } : step);
    }
    return steps.length - 1;
  });
  const squares = results.map((result) => call("multiply", result, result));
  const length = call(
    "sqrt",
    squares.reduce((sum, square) => call("add", sum, square)),
  );
  const one = steps.push({ kind: "number", value: 1 }) - 1;
  const rounding = steps.push({ kind: "number", value: Number.EPSILON }) - 1;
  // As `normalize` does, to the bit, it leaves a unit quaternion alone.
  const isUnit = call("lessEqual", call("abs", call("subtract", length, one)), rounding);
  // Squares that overflow must give no value, and not 0.
  const divisor = call("multiply", call("select", isUnit, one, length), call("divide", length, length));
  call("divide", results[index], divisor);
  return steps;
}
