import { COMPOUND, type Compound } from "./compound.ts";
import type { Operation } from "./operations.ts";
import { InputStep } from "./program.ts";
import type { Program } from "./types.ts";

/** One step that needs computing. Its target and operands are registers. */
export interface Instruction<Source> {
  readonly operation: Operation | "random" | "read";
  readonly target: number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  /** The spline that a `read` wants at position `a`. */
  readonly source: Source | undefined;
  /** Does an operation that `run` has no line for. */
  readonly compound: Compound;
}

/** A program on a tape: its instructions, and the register that they leave its value in. */
export interface Routine {
  readonly from: number;
  readonly to: number;
  readonly result: number;
}

/** Programs made ready for one sample at a time. Numbers, inputs and `t` wait in registers, and cost no step. */
export class Tape<Source> {
  /** The inputs come first, in their given order. */
  readonly registers: number[];
  readonly instructions: Instruction<Source>[] = [];
  readonly #inputs: ReadonlyMap<string, number> | undefined;

  /** `inputs` numbers the names whose values the owner will write into the first registers. */
  constructor(inputs?: ReadonlyMap<string, number>) {
    this.#inputs = inputs;
    this.registers = [Number.NaN];
    while (this.registers.length < (inputs?.size ?? 0)) this.registers.push(Number.NaN);
  }

  /** A new register. */
  reserve(value: number = Number.NaN): number {
    return this.registers.push(value) - 1;
  }

  /**
   * Adds a program that finds `t` in the register `position`. Programs that always run together, in order,
   * may pass one `known`, and then what several of them compute is computed once.
   */
  add(
    program: Program,
    position: number,
    sources: ReadonlyMap<string, Source>,
    known: Map<string | number, number> = new Map(),
  ): Routine {
    const from = this.instructions.length;
    const places: number[] = [];
    const constant = (value: number): number => {
      // A map takes -0 for 0.
      const place = (value === 0 ? undefined : known.get(value)) ?? this.reserve(value);
      known.set(value, place);
      return place;
    };
    const emit = (
      operation: Instruction<Source>["operation"],
      [a, b = a, c = a]: readonly number[],
      source?: Source,
    ): number => {
      const key = `${operation} ${a} ${b} ${c}`;
      if (!source && known.has(key)) return known.get(key) as number;
      const target = this.reserve();
      known.set(key, target);
      this.instructions.push({ operation, target, a, b, c, source, compound: COMPOUND[operation] });
      return target;
    };
    for (const step of program) {
      let place = position;
      if (step instanceof InputStep) place = this.#inputs?.get(step.name) as number;
      else if (step.kind === "number") place = constant(step.value);
      else if (step.kind === "random") place = emit("random", [position, this.reserve(step.key)]);
      else if (step.kind === "call")
        place = emit(
          step.operation,
          step.operands.map((i) => places[i]),
        );
      else if (step.kind === "spline")
        place = emit("read", [step.at === undefined ? position : places[step.at]], sources.get(step.name));
      places.push(place);
    }
    return { from, to: this.instructions.length, result: places[places.length - 1] };
  }

  /**
   * Runs instructions up to `to` or to the first `read`, which is the caller's to do, and returns where it stopped.
   * Each operation has a call of its own, which V8 inlines. One call through the table would box every operand.
   */
  run(from: number, to: number): number {
    const { registers, instructions } = this;
    for (let i = from; i < to; i++) {
      const instruction = instructions[i];
      const { operation } = instruction;
      const a = registers[instruction.a];
      const b = registers[instruction.b];
      let value: number;
      if (operation === "multiply") value = a * b;
      else if (operation === "add") value = a + b;
      else if (operation === "subtract") value = a - b;
      else if (operation === "divide") value = a / b;
      else if (operation === "read") return i;
      else if (operation === "sin") value = Math.sin(a);
      else if (operation === "cos") value = Math.cos(a);
      else if (operation === "exp") value = Math.exp(a);
      else if (operation === "negate") value = -a;
      else if (operation === "sqrt") value = Math.sqrt(a);
      else if (operation === "abs") value = Math.abs(a);
      else if (operation === "min") value = Math.min(a, b);
      else if (operation === "max") value = Math.max(a, b);
      else if (operation === "floor") value = Math.floor(a);
      else if (operation === "ceil") value = Math.ceil(a);
      else if (operation === "sign") value = Math.sign(a);
      else if (operation === "log") value = Math.log(a);
      else if (operation === "log2") value = Math.log2(a);
      else if (operation === "log10") value = Math.log10(a);
      else if (operation === "tan") value = Math.tan(a);
      else if (operation === "asin") value = Math.asin(a);
      else if (operation === "acos") value = Math.acos(a);
      else if (operation === "atan") value = Math.atan(a);
      else if (operation === "atan2") value = Math.atan2(a, b);
      else if (operation === "sinh") value = Math.sinh(a);
      else if (operation === "cosh") value = Math.cosh(a);
      else if (operation === "tanh") value = Math.tanh(a);
      else {
        instruction.compound(instruction, registers);
        continue;
      }
      registers[instruction.target] = value;
    }
    return to;
  }
}
