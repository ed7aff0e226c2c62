import { requireOptions, within } from "@splinaltap/base";
import { type SplineGroup, SplineSolver } from "@splinaltap/core";
import { refuseSolver } from "@splinaltap/core/internal";
import {
  AnimationClip,
  BooleanKeyframeTrack,
  ColorKeyframeTrack,
  InterpolateDiscrete,
  InterpolateLinear,
  type KeyframeTrack,
  NumberKeyframeTrack,
  QuaternionKeyframeTrack,
  VectorKeyframeTrack,
} from "three";
import { groupsIn } from "../bind/channel.ts";
import { linearTrack } from "../export/linear-track.ts";
import { durationOf } from "../time/seconds.ts";
import { inFloats, strictTimes } from "../tracks/floats.ts";
import { propertiesOf } from "./names.ts";

/** The options of `toAnimationClip`. */
export interface ToClipOptions {
  /** How far a baked track may stray, in its own units or in radians. By default 1e-4 of how far its values range. */
  readonly tolerance?: number;
}

const DEFAULT_SHARE = 1e-4;

function trackOf(
  name: string,
  group: SplineGroup,
  splines: readonly string[],
  tolerance?: number,
): KeyframeTrack {
  const isRotation = group.kind === "rotation";
  const bundle = { name, isRotation, parts: splines.map((spline) => group.getSpline(spline)) };
  const track = inFloats(linearTrack(bundle, durationOf(group.solver), tolerance, DEFAULT_SHARE).track);
  const times = within(name, () => strictTimes(track));
  const values = new Float32Array(track.values);
  if (name.endsWith(".visible"))
    return new BooleanKeyframeTrack(
      name,
      times,
      Array.from(values, (value) => value >= 0.5),
    );
  const interpolation = track.method === "step" ? InterpolateDiscrete : InterpolateLinear;
  if (isRotation) {
    // The keys of a rotation group may have any length; those of three.js may not.
    const units = values.map(
      (value, i) => value / Math.hypot(...values.subarray(i - (i % 4), i - (i % 4) + 4)),
    );
    return new QuaternionKeyframeTrack(name, times, units, interpolation);
  }
  const kind =
    splines.length === 1 || splines[0] === "0"
      ? NumberKeyframeTrack
      : splines[0] === "r"
        ? ColorKeyframeTrack
        : VectorKeyframeTrack;
  return new kind(name, times, values, interpolation);
}

/**
 * A scene's range as a clip for `AnimationMixer`. Linear and stepped splines keep their keys; other methods,
 * easings and expressions are baked into linear ones.
 */
export function toAnimationClip(solver: SplineSolver, options: ToClipOptions = {}): AnimationClip {
  if (!(solver instanceof SplineSolver)) refuseSolver(solver);
  requireOptions(options, ["tolerance"]);
  const tracks = groupsIn([solver]).flatMap((selection) => {
    const group = solver.getSplineGroup(selection.group);
    return propertiesOf(selection).flatMap(({ path, splines, form }) =>
      form === "parts"
        ? splines.map((spline) => trackOf(`${path}[${spline}]`, group, [spline], options.tolerance))
        : trackOf(path, group, splines, options.tolerance),
    );
  });
  return new AnimationClip(solver.name, durationOf(solver), tracks);
}
