import type { Operation, Program } from "@splinaltap/core";
import { hashPosition, operations, randomDraw } from "@splinaltap/core/internal";

/** Some samples of a block: where each is evaluated, and its place in the block. */
export interface Samples {
  readonly t: Float64Array;
  readonly lanes: Int32Array;
}

/** A computation that yields whenever it needs another spline, so that long chains need no recursion. */
export type Evaluation = Generator<readonly [name: string, samples: Samples], Float64Array, Float64Array>;

export function pick({ t, lanes }: Samples, indices: readonly number[]): Samples {
  if (indices.length === t.length) return { t, lanes };
  const picked = { t: new Float64Array(indices.length), lanes: new Int32Array(indices.length) };
  for (let i = 0; i < indices.length; i++) {
    picked.t[i] = t[indices[i]];
    picked.lanes[i] = lanes[indices[i]];
  }
  return picked;
}

function apply(
  operation: Operation,
  [a, b = a, c = a]: readonly Float64Array[],
  out: Float64Array,
): Float64Array {
  const n = out.length;
  const compute = operations[operation];
  // Arithmetic has loops of its own: a call that cannot be inlined costs ten times as much.
  if (operation === "add") for (let i = 0; i < n; i++) out[i] = a[i] + b[i];
  else if (operation === "subtract") for (let i = 0; i < n; i++) out[i] = a[i] - b[i];
  else if (operation === "multiply") for (let i = 0; i < n; i++) out[i] = a[i] * b[i];
  else if (operation === "divide") for (let i = 0; i < n; i++) out[i] = a[i] / b[i];
  else for (let i = 0; i < n; i++) out[i] = compute(a[i], b[i], c[i]);
  return out;
}

/** Runs each step of `program` on all the samples before the next. */
export function* runProgram(program: Program, { t, lanes }: Samples): Evaluation {
  const values: Float64Array[] = [];
  // One allocation for all the steps: each costs more than a step's arithmetic.
  const room = new Float64Array(program.length * t.length);
  for (const step of program) {
    const out = room.subarray(values.length * t.length, (values.length + 1) * t.length);
    switch (step.kind) {
      case "number":
        values.push(out.fill(step.value));
        break;
      case "position":
        values.push(t);
        break;
      case "random":
        for (let i = 0; i < t.length; i++) out[i] = randomDraw(step.key, hashPosition(t[i]));
        values.push(out);
        break;
      case "call": {
        const operands = step.operands.map((operand) => values[operand]);
        values.push(apply(step.operation, operands, out));
        break;
      }
      case "spline":
        values.push(yield [step.name, { t: step.at === undefined ? t : values[step.at], lanes }]);
    }
  }
  return values[values.length - 1];
}
