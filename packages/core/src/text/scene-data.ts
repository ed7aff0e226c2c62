import { requireFullSolver } from "../api/require-full.ts";
import type { SplineSolver } from "../api/solver.ts";

/** `members` in the order of `names`: as they are, or as a list if names like "2" have jumped ahead. */
function inOrder<T extends object>(members: Readonly<Record<string, T>>, names: readonly string[]): object {
  if (Object.keys(members).every((name, index) => name === names[index])) return members;
  return names.map((name) => ({ ...members[name], name }));
}

/** What a scene file holds: `toJSON`, with groups and splines in the solver's order whatever their names. */
export function sceneData(solver: SplineSolver): object {
  requireFullSolver(solver);
  const data = solver.toJSON();
  const groups = Object.entries(data.spline_groups).map(([name, group]) => {
    const splines = inOrder(group.splines, solver.getSplineGroup(name).getSplineNames());
    return [name, { ...group, splines }] as const;
  });
  return { ...data, spline_groups: inOrder(Object.fromEntries(groups), solver.getSplineGroupNames()) };
}
