import { InputError, refuse } from "@splinaltap/base";

/** The error for a scene that is no `SplineSolver`. */
export function refuseSolver(solver: unknown): never {
  const { solveInto, toJSON } = Object(solver);
  // Importing the class would tie it to the text entry, which splits an app's bundle into more and larger files.
  if (!solveInto || toJSON) refuse("The scene", "a SplineSolver", solver);
  throw new InputError('A LiteSolver can only be solved and played. Use SplineSolver, from "splinaltap".');
}

/** For writing files, where a `SplineSolver` from another copy of the package will do. */
export function requireFullSolver(solver: { toJSON?: unknown }): void {
  if (typeof solver?.toJSON !== "function") refuseSolver(solver);
}
