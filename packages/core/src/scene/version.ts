// Format 2.1 adds keys to 2.0. In a file that states an earlier version they are unknown keys like any other.

import { setOwn } from "@splinaltap/base";
import { copyData } from "../state/checks.ts";
import type { KnotDetails } from "../state/knot-list.ts";
import { isNoise, namesUsedBy } from "../state/names.ts";
import type { SceneState, SplineState } from "../state/state.ts";
import { METHODS, type UnknownKeys } from "../state/types.ts";

export const LATEST_VERSION = "2.1";

/** The keys that 2.1 adds at each level. */
export const ADDED_KEYS = {
  scene: ["unit", "fps"],
  group: ["kind"],
  spline: ["easing"],
  knot: ["easing", "value_before"],
} as const;

const ADDED_METHODS: readonly unknown[] = /* @__PURE__ */ METHODS.slice(
  /* @__PURE__ */ METHODS.indexOf("steffen"),
);

function usesAdditions(own: KnotDetails | undefined): boolean {
  if (!own) return false;
  return (
    (own.easing ?? own.valueBefore ?? own.derivativeBefore) !== undefined ||
    ADDED_METHODS.includes(own.interpolation)
  );
}

function needsLatest(spline: SplineState): boolean {
  const { settings, knots } = spline;
  return (
    usesAdditions(settings) ||
    knots.columns.details.some(usesAdditions) ||
    namesUsedBy(spline).some(({ node, source }) => !source && isNoise(node))
  );
}

/** The earliest format that holds the whole scene. */
export function versionOf({ unit, fps, groups, byPath }: SceneState): string {
  const isLatest =
    unit !== "seconds" ||
    fps !== undefined ||
    [...groups.values()].some(({ kind }) => kind) ||
    [...byPath.values()].some(needsLatest);
  return isLatest ? LATEST_VERSION : "2.0";
}

/** A copy of unknown keys, in which any of `taken`, which would gain a meaning, gets a prefix. */
export function writeUnknown(
  unknown: UnknownKeys | undefined,
  taken: readonly string[] = [],
): UnknownKeys | undefined {
  if (!unknown) return undefined;
  const written = {};
  for (const [key, value] of Object.entries(copyData(unknown, {}))) {
    let name = key;
    if (taken.includes(key)) while (Object.hasOwn(unknown, name)) name = `x-${name}`;
    setOwn(written, name, value);
  }
  return written;
}
