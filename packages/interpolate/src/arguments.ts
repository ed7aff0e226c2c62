import { InputError } from "./errors.ts";
import { oneOf } from "./suggest.ts";

/** A value as it should read in a message: text quoted, so that "3" is not mistaken for 3. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return `${value}n`;
  if (isList(value)) return `a list of ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return (
    typeof value === "object" && value !== null && Number.isInteger((value as ArrayLike<unknown>).length)
  );
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

export function requireFinite(name: string, value: unknown, index?: number): number {
  if (Number.isFinite(value)) return value as number;
  throw new InputError(`${name} must be a finite number, not ${describe(value)}.`, { index });
}

export function requirePositive(name: string, value: unknown): number {
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  throw new InputError(`${name} must be a positive number, not ${describe(value)}.`);
}

/** A switch that is off unless given. */
export function requireFlag(name: string, value: unknown = false): boolean {
  if (typeof value === "boolean") return value;
  throw new InputError(`${name} must be true or false, not ${describe(value)}.`);
}

/** Refuses an `into` option that cannot take `length` numbers. */
export function requireInto<Into>(into: unknown, length: number): Into {
  if ((into instanceof Float64Array || into instanceof Float32Array) && into.length === length)
    return into as Into;
  throw new InputError(`into must be a Float64Array or Float32Array of length ${length}.`);
}

export function requireInteger(name: string, value: unknown, least: number, most: number = Infinity): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most)
    return value as number;
  const bounds = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new InputError(`${name} must be a whole number ${bounds}, not ${describe(value)}.`);
}

/** Refuses options that would otherwise be ignored in silence. */
export function requireOptions(options: unknown, known: readonly string[], what: string = "option"): void {
  if (!isRecord(options))
    throw new InputError(
      `The ${what}s must be an object with any of ${known.join(", ")}, not ${describe(options)}.`,
    );
  for (const key of Object.keys(options)) if (options[key] !== undefined) oneOf(what, key, known);
}

/** Two finite numbers, as given. */
export function requireRange(range: unknown): [number, number] {
  if (!isList(range) || range.length !== 2) throw new InputError("A range must be two numbers, [from, to].");
  return [requireFinite("The range's start", range[0]), requireFinite("The range's end", range[1])];
}
