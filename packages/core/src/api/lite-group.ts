import { setOwn } from "@splinaltap/base";
import { changeSettings } from "../state/settings.ts";
import { addSpline, type GroupState, lookUp, removeSpline, type SplineState } from "../state/state.ts";
import type { Externals, GroupKind, SplineSettingsInput } from "../state/types.ts";
import { LiteSpline } from "./lite-spline.ts";
import { addRotation, type EulerOptions, eulerAt, type RotationKnot, rotationAt } from "./rotations.ts";

/** The options of `solver.createSplineGroup`. */
export interface GroupOptions {
  /** By default a group's splines are independent. */
  readonly kind?: GroupKind;
}

/** A group of a `LiteSolver`: the part of `SplineGroup` that builds and solves. */
export class LiteGroup<S extends LiteSpline = LiteSpline> {
  readonly #state: GroupState;

  protected constructor(state: object) {
    this.#state = state as GroupState;
    this.#state.view = this;
  }

  /** @internal */
  static of(state: GroupState): LiteGroup {
    return (state.view as LiteGroup | undefined) ?? new LiteGroup(state);
  }

  /** @internal */
  static stateOf(group: LiteGroup): GroupState {
    return group.#state;
  }

  /** @internal */
  splineView(state: SplineState): S {
    return LiteSpline.of(state) as S;
  }

  /** Its name in the scene. Change it with `solver.renameSplineGroup`. */
  get name(): string {
    return this.#state.name;
  }

  /** `rotation`, or `undefined` for a group of independent splines. */
  get kind(): GroupKind | undefined {
    return this.#state.kind;
  }

  /** Its splines by name, in a new map. */
  get splines(): ReadonlyMap<string, S> {
    return new Map([...this.#state.splines].map(([name, spline]) => [name, this.splineView(spline)]));
  }

  /** Adds a spline with no knots, and returns it. */
  addSpline(name: string, settings: SplineSettingsInput = {}): S {
    const checked = changeSettings({}, settings, {
      file: this.#state.scene.file,
      path: `${this.name}.${name}`,
    });
    return this.splineView(addSpline(this.#state, name, checked));
  }

  /** The spline of this name. It is an error if there is none. */
  getSpline(name: string): S {
    return this.splineView(this.#find(name));
  }

  /** The names of its splines, in order. */
  getSplineNames(): string[] {
    return [...this.#state.splines.keys()];
  }

  /** Takes a spline out of the scene. Expressions that name it are left as they are. */
  removeSpline(name: string): void {
    removeSpline(this.#find(name));
  }

  /** The value of each spline at `t`, in knot units. */
  getValue(t: number, externals?: Externals): Record<string, number> {
    const values: Record<string, number> = {};
    for (const [name, spline] of this.#state.splines)
      setOwn(values, name, this.splineView(spline).getValue(t, externals));
    return values;
  }

  /** The value of one spline at `t`, in knot units. */
  getSplineValue(name: string, t: number, externals?: Externals): number {
    return this.getSpline(name).getValue(t, externals);
  }

  /** Keys all four splines of a rotation, replacing any key at that position. Missing ones are made `linear`. */
  addRotation(knot: RotationKnot): this {
    addRotation(this.#state, knot);
    return this;
  }

  /** A rotation's unit quaternion at `t`, in knot units. */
  getRotation(t: number, externals?: Externals): [x: number, y: number, z: number, w: number] {
    return rotationAt(this.#state, t, externals);
  }

  /** A rotation's Euler angles at `t`, in knot units. They follow on from the first key, through ±180° and past 90°. */
  getEuler(t: number, options: EulerOptions = {}): [x: number, y: number, z: number] {
    return eulerAt(this.#state, t, options);
  }

  #find(name: string): SplineState {
    return lookUp(this.#state.splines, name, "spline", { file: this.#state.scene.file, path: this.name });
  }
}
