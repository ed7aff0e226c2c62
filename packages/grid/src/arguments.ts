import { InputError } from "@splinaltap/interpolate";
import { isList } from "@splinaltap/interpolate/internal";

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
