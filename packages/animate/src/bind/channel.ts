import { groupNamed } from "@splinaltap/core/internal";
import type { LiteSolver } from "@splinaltap/core/lite";

/** An object with an x, a y and a z. */
export type Vector = Record<"x" | "y" | "z", number>;

/** An object that takes all its numbers at once, as a quaternion or a colour of three.js does. */
export interface Loadable {
  fromArray(values: Float64Array, offset: number): unknown;
}

/** Some splines, and where their values go. */
export interface Channel {
  /** Each is `group.spline`. Those of a rotation are its x, y, z and w. */
  readonly paths: readonly string[];
  readonly isRotation: boolean;
  /** What the target held before it was bound. In a blend, it stands in for a scene that lacks a spline. */
  readonly rest?: readonly number[];
  readonly target: Target;
}

/** Takes a channel's values from `pose`, starting at `offset`. */
export type Write = (pose: Float64Array, offset: number) => void;

/** A skeleton has many vectors and quaternions, and a loop over each kind is far quicker than a function for each. */
export type Target =
  { readonly vector: Vector } | { readonly loadable: Loadable } | { readonly write: Write };

/** Finds its channels in a player's scenes. It is asked again whenever they, or their splines, change. */
export type Binder = (scenes: readonly LiteSolver[]) => Channel[];

export const QUATERNION_KEYS: readonly string[] = ["x", "y", "z", "w"];

/** Splines that a name means, in one group. */
export interface Selection {
  readonly group: string;
  readonly names: readonly string[];
  /** Whether the group is a rotation. */
  readonly isRotation: boolean;
  /** Whether the name was a spline's, not a group's. */
  readonly isSingle: boolean;
}

export function pathsOf({ group, names }: Selection): string[] {
  return names.map((name) => `${group}.${name}`);
}

/** The group called `name`, with the splines that any of `scenes` gives it. */
function groupIn(scenes: readonly LiteSolver[], name: string): Selection | undefined {
  const groups = scenes.flatMap((scene) => groupNamed(scene, name) ?? []);
  if (groups.length === 0) return undefined;
  const isRotation = groups.some(({ kind }) => kind === "rotation");
  const names = isRotation
    ? QUATERNION_KEYS
    : [...new Set(groups.flatMap((group) => group.getSplineNames()))];
  return { group: name, names, isRotation, isSingle: false };
}

/** The groups of all `scenes`. */
export function groupsIn(scenes: readonly LiteSolver[]): Selection[] {
  const names = new Set(scenes.flatMap((scene) => scene.getSplineGroupNames()));
  return [...names].map((name) => groupIn(scenes, name) as Selection);
}

/** What `name` means: `group.spline`, or else a group. */
export function select(scenes: readonly LiteSolver[], name: string): Selection | undefined {
  for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) {
    const [group, spline] = [groupIn(scenes, name.slice(0, dot)), name.slice(dot + 1)];
    if (group?.names.includes(spline)) return { ...group, names: [spline], isSingle: true };
  }
  return groupIn(scenes, name);
}
