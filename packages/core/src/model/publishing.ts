import type { SplineState } from "./state.ts";

/** The ways in which a publish rule can name a spline. */
export function patternsFor({ path, group }: SplineState): string[] {
  return [path, group.name, `${group.name}.*`, "*"];
}

export function canRead(reader: SplineState, source: SplineState): boolean {
  if (reader.group === source.group) return true;
  const { publish } = source.group.scene;
  const grants = [source.settings.publish, ...patternsFor(source).map((pattern) => publish.get(pattern))];
  return patternsFor(reader).some((pattern) => grants.some((targets) => targets?.includes(pattern)));
}
