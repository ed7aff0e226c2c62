import { isName } from "../expression/tokenize.ts";
import { CONSTANTS } from "../expression/vocabulary.ts";
import { canRead } from "../model/publishing.ts";
import { knotsWithNames } from "../model/rename.ts";
import { allSplines, placeOf, type SceneState, type SplineState } from "../model/state.ts";
import type { Warn } from "./fields.ts";

/** Older files name splines without their group. Where only one can be meant, this adds it. */
export function qualifyBareNames(scene: SceneState, warn: Warn): void {
  const splines = allSplines(scene);
  const byName = new Map<string, SplineState[]>();
  for (const spline of splines) {
    if (!byName.has(spline.name)) byName.set(spline.name, []);
    byName.get(spline.name)?.push(spline);
  }
  for (const reader of splines) {
    const qualified = knotsWithNames(reader, ({ name }, knot) => {
      if (scene.variables.has(name) || CONSTANTS.has(name) || scene.byPath.has(name)) return undefined;
      const matches = byName.get(name)?.filter((source) => source !== reader && canRead(reader, source));
      if (matches?.length !== 1 || !isName(matches[0].path)) return undefined;
      warn(
        `"${name}" is read as "${matches[0].path}". Name splines with their group.`,
        placeOf(reader, knot),
      );
      return matches[0].path;
    });
    if (qualified) reader.knots = qualified;
  }
}
