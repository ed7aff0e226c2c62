// What the player asks of a scene at each frame, or when it binds one.

import type { SolveOptions } from "../compile/link.ts";
import type { LiteGroup } from "./lite-group.ts";
import { LiteSolver } from "./lite-solver.ts";

export function groupNamed(solver: LiteSolver, name: string): LiteGroup | undefined {
  const group = LiteSolver.stateOf(solver).groups.get(name);
  return group && solver.groupView(group);
}

/** `solver.solveInto` with the position in an object, since V8 would put an argument on the heap. */
export function solveAt(
  solver: LiteSolver,
  at: { readonly position: number },
  into: Float64Array,
  options: SolveOptions | undefined,
): void {
  const selection = LiteSolver.selectionOf(solver, options);
  const frame = selection.frame(options?.externals);
  frame.t = (at.position - selection.origin) / selection.span;
  if (!frame.write(into)) selection.explain(frame.t, into, options?.externals);
}

/** Changes whenever a spline comes, goes or is renamed. */
export function layoutRevisionOf(solver: LiteSolver): number {
  return LiteSolver.stateOf(solver).layoutRevision;
}
