import type { Place } from "@splinaltap/base";
import {
  InputError,
  refuse,
  requireOptions,
  requireRecord,
  requireText,
  setOwn,
  warnOnConsole,
} from "@splinaltap/base";
import { materialize, resolvePositions, type SamplePositions } from "../backend/positions.ts";
import { arrange, type BySpline, SOLVE_OPTIONS, type SolveOptions } from "../compile/link.ts";
import type { Selection } from "../frame/selection.ts";
import { Selections } from "../frame/selections.ts";
import { enforceLimit, MAX_VALUES_IN_MEMORY } from "../limits.ts";
import type { SampleArray } from "../plan/types.ts";
import { type ReadOptions, readScene } from "../scene/read.ts";
import {
  checkFps,
  checkKind,
  checkPositionMode,
  checkRange,
  checkSeed,
  checkTargets,
  checkUnit,
  checkValue,
  copyData,
} from "../state/checks.ts";
import { T_IS_THE_POSITION } from "../state/names.ts";
import {
  addGroup,
  allSplines,
  createScene,
  type GroupState,
  lookUp,
  removeGroup,
  type SceneState,
  type SplineState,
} from "../state/state.ts";
import type { Externals, Interval, PositionMode, TimeUnit } from "../state/types.ts";
import { type GroupOptions, LiteGroup } from "./lite-group.ts";
import { LiteSpline } from "./lite-spline.ts";

export interface SolverOptions {
  readonly name?: string;
  /** The positions that the scene covers; by default `[0, 1]`. */
  readonly range?: Interval;
  /** By default `normalized`. */
  readonly positions?: PositionMode;
  /** What the range counts; by default `seconds`. */
  readonly unit?: TimeUnit;
  /** Frames a second: the rate of `frames`, by default 24, and otherwise the grid that editors snap to. */
  readonly fps?: number;
  /** The source of every random draw; by default 0. */
  readonly seed?: number;
  readonly variables?: Readonly<Record<string, number | string>>;
  readonly metadata?: Readonly<Record<string, unknown>>;
}

const SOLVER_OPTIONS = ["name", "range", "positions", "unit", "fps", "seed", "variables", "metadata"];

function refuseBuffer({ splines }: Selection, frames = 1): never {
  const each = frames === 1 ? "" : ` at each of ${frames} positions`;
  throw new InputError(
    `The buffer must have room for ${frames * splines.length} values, one for each spline${each}.`,
  );
}

/** `requireOptions` for every frame: it finds good options good without a call. */
function checkSolveOptions(options: SolveOptions): void {
  let isKnown = options?.constructor === Object;
  for (const key in options)
    if (key !== "externals" && key !== "splines" && key !== "method") isKnown = false;
  if (!isKnown) requireOptions(options, SOLVE_OPTIONS, "option", {});
}

/**
 * The part of `SplineSolver` that builds and solves a scene, for an app that counts its bytes. It has every method of
 * interpolation but `polynomial`, `gaussian` and `smoothing`.
 */
export class LiteSolver<G extends LiteGroup = LiteGroup, S extends LiteSpline = LiteSpline> {
  #scene!: SceneState;
  #selections: Selections | undefined;

  constructor(options: SolverOptions = {}) {
    requireOptions(options, SOLVER_OPTIONS, "solver option", {});
    this.show(createScene());
    const {
      name = this.name,
      range = this.range,
      positions = this.positions,
      unit = this.unit,
      fps,
      seed = 0,
      variables = {},
      metadata = {},
    } = options;
    Object.assign(this, { name, range, positions, unit, fps, seed });
    this.#scene.metadata = copyData(requireRecord("metadata", metadata, {}), {});
    for (const key of Object.keys(requireRecord("variables", variables, {})))
      this.setVariable(key, variables[key]);
  }

  /** @internal */
  static stateOf(solver: LiteSolver): SceneState {
    return solver.#scene;
  }

  /** @internal */
  static selectionOf(solver: LiteSolver, options?: SolveOptions, otherKeys?: readonly string[]): Selection {
    return solver.#select(options, otherKeys);
  }

  /** @internal Makes a new solver the view of `scene`. */
  show(scene: SceneState): this {
    this.#scene = scene;
    scene.view = this;
    return this;
  }

  /** @internal */
  groupView(state: GroupState): G {
    return LiteGroup.of(state) as G;
  }

  /** @internal */
  splineView(state: SplineState): S {
    return LiteSpline.of(state) as S;
  }

  /** The scene's name, which titles its plots and names its clip in a model. */
  get name(): string {
    return this.#scene.name;
  }
  set name(name: string) {
    this.#scene.name = typeof name === "string" ? name : refuse("The name", "text", name, this.#place());
  }

  /** The positions that the scene covers. With normalized positions, changing it retimes the scene. */
  get range(): Interval {
    return this.#scene.range;
  }
  set range(range: Interval) {
    this.#edit().range = checkRange(range, this.#place());
  }

  /** Whether knots are placed from 0 to 1 over the range, or in its own units. Setting it moves no knot. */
  get positions(): PositionMode {
    return this.#scene.positions;
  }
  set positions(mode: PositionMode) {
    this.#edit().positions = checkPositionMode(mode, this.#place());
  }

  /** What the range counts. Changing it moves no knot. */
  get unit(): TimeUnit {
    return this.#scene.unit;
  }
  set unit(unit: TimeUnit) {
    this.#edit().unit = checkUnit(unit, this.#place());
  }

  /** Frames a second. Unless set, it is 24 for the unit `frames` and otherwise `undefined`. */
  get fps(): number | undefined {
    return this.#scene.fps ?? (this.unit === "frames" ? 24 : undefined);
  }
  set fps(fps: number | undefined) {
    this.#edit().fps = checkFps(fps, this.#place());
  }

  /** The source of every random draw and of `noise`. */
  get seed(): number {
    return this.#scene.seed;
  }
  set seed(seed: number) {
    this.#edit().seed = checkSeed(seed, this.#place());
  }

  /** Free-form data that is saved with the scene. */
  get metadata(): Record<string, unknown> {
    return this.#scene.metadata;
  }

  /** Stores a copy of `value` in `metadata`. */
  setMetadata(key: string, value: unknown): void {
    setOwn(this.metadata, key, copyData(value, this.#place("metadata")));
  }

  /** One entry of `metadata`, or `undefined`. */
  getMetadata(key: string): unknown {
    return Object.hasOwn(this.metadata, key) ? this.metadata[key] : undefined;
  }

  /** Each variable's number or expression, in a new map. Change one with `setVariable`. */
  get variables(): ReadonlyMap<string, number | string> {
    return new Map([...this.#scene.variables.keys()].map((name) => [name, this.getVariable(name)]));
  }

  /** A number, or an expression that is evaluated wherever the variable is used. */
  setVariable(name: string, value: number | string): void {
    const scene = this.#scene;
    if (Number.isFinite(value) && typeof scene.variables.get(name) === "number") {
      this.#edit().variables.set(name, value as number);
      scene.inputEdits++;
      return;
    }
    if (name === "t" && !this.#scene.variables.has(name)) warnOnConsole(T_IS_THE_POSITION);
    requireText("A variable's name", name, this.#place());
    this.#edit().variables.set(name, checkValue(value, "A variable", this.#place(`variables.${name}`)));
  }

  /** A variable's number, or the text of its expression. It is an error if there is no such variable. */
  getVariable(name: string): number | string {
    const value = lookUp(this.#scene.variables, name, "variable", this.#place());
    return typeof value === "number" ? value : value.source;
  }

  /** Removes a variable. Expressions that name it are left as they are. */
  removeVariable(name: string): void {
    this.getVariable(name);
    this.#edit().variables.delete(name);
  }

  /** The rules of `setPublish`, by source, in a new map. A spline's own `publish` list is not among them. */
  get publish(): ReadonlyMap<string, readonly string[]> {
    return new Map(this.#scene.publish);
  }

  /** Lets `targets` read `source`. Each is `group.spline`, `group`, `group.*` or `*`. */
  setPublish(source: string, targets: readonly string[]): void {
    const place = this.#place();
    this.#edit().publish.set(
      requireText("The published spline", source, place),
      checkTargets(targets, place),
    );
  }

  /** Removes the rule that `setPublish` made for `source`. */
  removePublish(source: string): void {
    lookUp(this.#scene.publish, source, "publish rule for", this.#place());
    this.#edit().publish.delete(source);
  }

  /** The groups by name, in a new map. */
  get splineGroups(): ReadonlyMap<string, G> {
    return new Map([...this.#scene.groups].map(([name, group]) => [name, this.groupView(group)]));
  }

  /** Adds a group with no splines, and returns it. */
  createSplineGroup(name: string, options: GroupOptions = {}): G {
    const place = this.#place(name);
    requireOptions(options, ["kind"], "group option", place);
    return this.groupView(addGroup(this.#scene, name, checkKind(options.kind, place)));
  }

  /** The group of this name. It is an error if there is none. */
  getSplineGroup(name: string): G {
    return this.groupView(this.#group(name));
  }

  /** The names of the groups, in order. */
  getSplineGroupNames(): string[] {
    return [...this.#scene.groups.keys()];
  }

  /** Takes a group and its splines out of the scene. */
  removeSplineGroup(name: string): void {
    removeGroup(this.#group(name));
  }

  /** `path` is `group.spline`. */
  getSpline(path: string): S {
    return this.splineView(lookUp(this.#scene.byPath, path, "spline", this.#place()));
  }

  /** Every spline, group by group. */
  getSplines(): S[] {
    return allSplines(this.#scene).map(this.splineView);
  }

  /** The value of every spline at one position, or at each of many, in range units. */
  solve(position: number, options?: SolveOptions): BySpline<number>;
  solve(positions: ArrayLike<number>, options?: SolveOptions): BySpline<number>[];
  solve(at: number | ArrayLike<number>, options?: SolveOptions): BySpline<number> | BySpline<number>[] {
    const selection = this.#select(options);
    const externals = options?.externals || undefined;
    const frame = selection.frame(externals);
    const values = new Array<number>(selection.splines.length);
    const one = (position: number): BySpline<number> => {
      if (typeof position !== "number") refuse("A position", "a number", position, this.#place());
      frame.t = (position - selection.origin) / selection.span;
      if (!frame.write(values)) selection.explain(frame.t, values, externals);
      return arrange(selection, (output) => values[output]);
    };
    return typeof at === "object" && at !== null && "length" in at ? Array.from(at, one) : one(at);
  }

  /**
   * Writes one value for each spline into a buffer, in the order of `getSplines()` or of `options.splines`.
   * Given many positions, as `sample` takes them, it writes one such frame after another.
   */
  solveInto<T extends SampleArray>(position: number | SamplePositions, into: T, options?: SolveOptions): T {
    const selection = this.#select(options);
    const externals = options?.externals || undefined;
    if (typeof position !== "number") {
      this.#bake(selection, position, into, externals);
      return into;
    }
    const frame = selection.frame(externals);
    if (!(into?.length >= selection.splines.length)) refuseBuffer(selection);
    frame.t = (position - selection.origin) / selection.span;
    if (!frame.write(into)) selection.explain(frame.t, into, externals);
    return into;
  }

  #bake(selection: Selection, at: SamplePositions, into: SampleArray, externals?: Externals): void {
    if (typeof at !== "object") refuse("The position", "a number", at, {});
    const positions = resolvePositions(at, this.range);
    if (!(into?.length >= positions.length * selection.splines.length))
      refuseBuffer(selection, positions.length);
    enforceLimit(positions.length * selection.splines.length, MAX_VALUES_IN_MEMORY, "values in one result");
    selection.bake(materialize(positions), into, externals);
  }

  #select(options: SolveOptions | undefined, otherKeys?: readonly string[]): Selection {
    if (otherKeys) requireOptions(options, [...SOLVE_OPTIONS, ...otherKeys], "option", {});
    else if (options !== undefined) checkSolveOptions(options);
    this.#selections ??= new Selections(this.#scene);
    return this.#selections.get(options?.splines, options?.method);
  }

  #group(name: string): GroupState {
    return lookUp(this.#scene.groups, name, "group", this.#place());
  }

  #place(path?: string): Place {
    return { file: this.#scene.file, path };
  }

  #edit(): SceneState {
    this.#scene.revision++;
    return this.#scene;
  }
}

/** `SplineSolver.fromJSON` for a `LiteSolver`. As a function, it costs nothing to an app that reads no scene. */
export function solverFromJSON(data: unknown, options: ReadOptions = {}): LiteSolver {
  return new LiteSolver().show(readScene(data, options));
}
