// The four splines of a rotation group are checked and fitted together, once for all of them.

import { SceneError } from "@splinaltap/base";
import type { Piecewise } from "@splinaltap/interpolate/internal";
import { normalize, type Quaternion } from "@splinaltap/rotation";
import type { Program } from "../plan/types.ts";
import { wayName } from "../state/segments.ts";
import { sidesOf } from "../state/settings.ts";
import { placeOf, type SplineState } from "../state/state.ts";
import type { Compiled, Tuning } from "./compiled.ts";
import { extend, fitShape } from "./fit.ts";
import { evaluateKnots, NO_KNOTS } from "./knot-values.ts";
import type { LiveKnots } from "./live-terms.ts";
import type { Resolved } from "./resolve.ts";
import { normalizedFormula } from "./rotation-formula.ts";
import { fitRotation, keyAt } from "./rotation-pieces.ts";
import { runsOf } from "./runs.ts";
import { type Shape, shapeOf } from "./shape.ts";

const METHODS = ["linear", "step", "cubic", "hermite"];
const SIDES = ["hold", "cycle", "bounce", "error"];

/** One spline of a rotation. */
export interface Component {
  readonly shape: Shape;
  readonly values: Float64Array;
  readonly curve: Piecewise;
  /** For a rotation that is a formula: one knot, which changes at each sample. */
  readonly live?: LiveKnots;
  /** For a rotation of one knot that depends on inputs. */
  readonly tuning?: Tuning;
}

function checkMember(member: SplineState, shape: Shape, leader: SplineState): void {
  const refuse = (reason: string, knot?: number): never => {
    throw new SceneError(`In a rotation, ${reason}.`, placeOf(member, knot));
  };
  const { settings } = member;
  const [own, wanted] = [member, leader].map(({ knots }) => knots.columns.at);
  for (let knot = 0; knot < Math.max(own.length, wanted.length); knot++) {
    if (own[knot] !== wanted[knot]) {
      const [lone, owner] = own[knot] < (wanted[knot] ?? Infinity) ? [own, member] : [wanted, leader];
      const other = owner === member ? leader : member;
      refuse(
        `all four splines need the same knots, but ${owner.name} has one at ${lone[knot]} and ${other.name} has none`,
      );
    }
    if (knot > 0 && wayName(member, knot - 1) !== wayName(leader, knot - 1))
      refuse(
        `all four splines need the same method or easing, but x has "${wayName(leader, knot - 1)}" here`,
        knot,
      );
  }
  const sides = sidesOf(settings);
  const method = shape.distinctMethods.find((name) => !METHODS.includes(name));
  const side = sides.find((name) => !SIDES.includes(name));
  if (method) refuse(`the method cannot be "${method}". Choose from: ${METHODS.join(", ")}`);
  if (side) refuse(`the extrapolation cannot be "${side}". Choose from: ${SIDES.join(", ")}`);
  if (`${sides}` !== `${sidesOf(leader.settings)}`) refuse("all four splines need the same extrapolation");
  if (settings.minMax ?? settings.clip) refuse("min_max and clip would spoil the unit quaternion");
}

function checkedShapes(members: readonly SplineState[]): Shape[] {
  return members.map((member) => {
    const shape = shapeOf(member);
    checkMember(member, shape, members[0]);
    return shape;
  });
}

function fitMembers(members: readonly SplineState[], values: readonly Float64Array[]): Component[] {
  const shapes = checkedShapes(members);
  const { x } = shapes[0];
  const jumps = [...new Set(shapes.flatMap((shape) => shape.jumps))].sort((a, b) => a - b);
  const before = (knot: number): Quaternion =>
    values.map((own, i) => own[shapes[i].jumps.length > 0 ? x.length + knot : knot]) as Quaternion;
  const zero = x.findIndex((_, knot) => values.every((own) => own[knot] === 0));
  const knot = zero >= 0 ? zero : jumps.find((jump) => before(jump).every((value) => value === 0));
  if (knot !== undefined) {
    const place = { ...placeOf(members[0], knot), path: members[0].group.name };
    throw new SceneError(`The quaternion at ${x[knot]} is zero, which is no rotation.`, place);
  }
  const runs = shapes.map((shape, i) => runsOf({ ...shape, jumps }, values[i]));
  const held = jumps[0] === 0 ? normalize(before(0)) : [];
  return fitRotation(x, runs, normalize(keyAt(values, x.length - 1))).map((fit, i) => ({
    shape: { ...shapes[i], jumps },
    values: values[i],
    curve: extend(fit, shapes[i], held[i]),
  }));
}

/** By the group's `x`, whose revision counts the edits to all four. */
const fitted = new WeakMap<SplineState, { revision: number; components: Component[] }>();

/** `spline`'s share of its rotation. */
export function rotationComponent(
  spline: SplineState,
  resolved: ReadonlyMap<SplineState, Resolved>,
  sources: ReadonlyMap<string, Compiled>,
): Component {
  const members = [...resolved.keys()];
  const index = members.indexOf(spline);
  const knots = [...resolved].map(([member, names]) => {
    if (member.knots.length === 0) throw new SceneError("This spline has no knots.", placeOf(member));
    return evaluateKnots(member, names, sources);
  });
  const values = knots.map((own) => own.values);
  const isLone = values.every(({ length }) => length === 1);
  const formula = (programs: readonly (Program | undefined)[]): LiveKnots => {
    const components = programs.map(
      (program, i): Program => program ?? [{ kind: "number", value: values[i][0] }],
    );
    return { programs: [normalizedFormula(components, index)], programOf: new Map([[0, 0]]) };
  };
  const tuned =
    isLone && knots.some(({ tuning }) => tuning)
      ? formula(
          knots.map(
            ({ tuning, live }) => tuning?.knots.programs[0] ?? tuning?.livePrograms[0] ?? live.programs[0],
          ),
        )
      : undefined;
  const changing = knots.findIndex(({ live }) => live.programs.length > 0);
  if (changing >= 0) {
    if (!isLone) {
      const [slot] = knots[changing].live.programOf.keys();
      const reason =
        "A rotation is not linear in its knots, so one that changes at each sample must be its only knot. Set live: false.";
      throw new SceneError(reason, placeOf(members[changing], slot % members[changing].knots.length));
    }
    const shape = checkedShapes(members)[index];
    const live = formula(knots.map((own) => own.live.programs[0]));
    const tuning = tuned && { knots: NO_KNOTS, livePrograms: tuned.programs };
    const zero = new Float64Array(1);
    return { shape, values: zero, curve: fitShape(shape, zero), live, tuning };
  }
  const [leader] = members;
  let known = fitted.get(leader);
  const isSame = (component: Component, i: number): boolean =>
    resolved.get(members[i])?.programs.size === 0 ||
    component.values.every((value, slot) => value === values[i][slot]);
  if (known?.revision !== leader.revision || !known.components.every(isSame)) {
    known = { revision: leader.revision, components: fitMembers(members, values) };
    fitted.set(leader, known);
  }
  return { ...known.components[index], tuning: tuned && { knots: tuned, livePrograms: [] } };
}
