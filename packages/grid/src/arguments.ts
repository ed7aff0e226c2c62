import { InputError } from "@splinaltap/interpolate";
import { oneOf } from "@splinaltap/interpolate/internal";

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

export function describe(value: unknown): string {
  if (isList(value)) return `a list of ${value.length}`;
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return isRecord(value) ? "an object" : String(value);
}

export function requireFinite(name: string, value: unknown, index?: number): number {
  if (!Number.isFinite(value))
    throw new InputError(`${name} must be a finite number, not ${describe(value)}.`, { index });
  return value as number;
}

export function requireInteger(name: string, value: unknown, least: number): number {
  if (Number.isInteger(value) && (value as number) >= least) return value as number;
  throw new InputError(`${name} must be a whole number of at least ${least}, not ${describe(value)}.`);
}

export function requireOptions(options: unknown, known: readonly string[], what: string = "option"): void {
  if (!isRecord(options)) throw new InputError(`The ${what}s must be an object, not ${describe(options)}.`);
  for (const [key, value] of Object.entries(options)) if (value !== undefined) oneOf(what, key, known);
}

/** `oneOf` for values from files, which may be anything. */
export function choice<Name extends string>(what: string, value: unknown, names: readonly Name[]): Name {
  return oneOf(what, typeof value === "string" ? value : describe(value), names);
}

/** Spreads one setting over all axes, or checks that a list has one for each. `null` means the default. */
export function perAxis(name: string, value: unknown, rank: number): unknown[] {
  if (isList(value) && value.length !== rank) {
    throw new InputError(`${name} has ${value.length} entries, but the grid has ${rank} axes.`);
  }
  return Array.from({ length: rank }, (_, d) => (isList(value) ? value[d] : value) ?? undefined);
}

/** Runs `action`, naming `place` in any complaint about its input. */
export function within<Result>(place: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${place}: ${error.message}`, { index: error.index, cause: error });
  }
}
