import { InputError, refuse } from "@splinaltap/base";
import { LiteSolver } from "./lite-solver.ts";

/** The error for a scene that is no `SplineSolver`. */
export function refuseSolver(solver: unknown): never {
  if (!(solver instanceof LiteSolver)) refuse("The scene", "a SplineSolver", solver);
  throw new InputError('A LiteSolver can only be solved and played. Use SplineSolver, from "splinaltap".');
}

/** For writing files, where a `SplineSolver` from another copy of the package will do. */
export function requireFullSolver(solver: { toJSON?: unknown }): void {
  if (typeof solver?.toJSON !== "function") refuseSolver(solver);
}
