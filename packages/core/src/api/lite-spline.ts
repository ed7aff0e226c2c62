import { refuse, requireNumber, requireOptions, SceneError } from "@splinaltap/base";
import { compileSpline } from "../compile/compiler.ts";
import { valueOrThrow } from "../compile/faults.ts";
import { insertKnot, replaceKnot } from "../edit/fit-handles.ts";
import { Selection } from "../frame/selection.ts";
import type { Evaluator } from "../plan/spline-evaluator.ts";
import { checkKnotArrays, KNOT_KEYS, storeKnot, viewKnot } from "../state/knot.ts";
import { KnotList } from "../state/knot-list.ts";
import { changeSettings } from "../state/settings.ts";
import { placeOf, type SceneState, type SplineState, structureOf, touch } from "../state/state.ts";
import type {
  Externals,
  Interval,
  Knot,
  KnotArrays,
  KnotInput,
  Method,
  MethodName,
  SplineExtrapolation,
  SplineParameters,
  SplineSettingsInput,
} from "../state/types.ts";

/** A spline of a `LiteSolver`: the part of `Spline` that builds and solves. */
export class LiteSpline {
  readonly #state: SplineState;
  readonly #scene: SceneState;
  #evaluator: Evaluator | undefined;
  #evaluatorRevision = -1;
  #selection: Selection | undefined;
  #knots: readonly Knot[] = [];
  #knotsRevision = -1;

  protected constructor(state: object) {
    this.#state = state as SplineState;
    this.#scene = this.#state.group.scene;
  }

  /** @internal */
  static of(state: SplineState): LiteSpline {
    state.view ??= new LiteSpline(state);
    return state.view as LiteSpline;
  }

  /** @internal */
  static stateOf(spline: LiteSpline): SplineState {
    return spline.#state;
  }

  /** Its name within its group. Change it with `group.renameSpline`. */
  get name(): string {
    return this.#state.name;
  }

  /** `group.spline`. */
  get path(): string {
    return this.#state.path;
  }

  /** The method of segments whose knots name none; by default `cubic`. */
  get interpolation(): Method {
    return this.#state.settings.interpolation ?? "cubic";
  }
  set interpolation(interpolation: MethodName) {
    this.#change({ interpolation });
  }

  /** The easing of segments whose knots name no easing or method. It takes the place of `interpolation`. */
  get easing(): string | undefined {
    return this.#state.settings.easing;
  }
  set easing(easing: string | undefined) {
    this.#change({ easing });
  }

  /**
   * The settings of the methods `smoothing` and `gaussian`. They are frozen: assign a new object to change
   * them.
   */
  get parameters(): SplineParameters {
    return this.#state.settings.parameters ?? Object.freeze({});
  }
  set parameters(parameters: SplineParameters | undefined) {
    this.#change({ parameters });
  }

  /** The least and the greatest value that it may give. They are applied before `clip`. */
  get minMax(): Interval | undefined {
    return this.#state.settings.minMax;
  }
  set minMax(minMax: Interval | undefined) {
    this.#change({ minMax });
  }

  /** A second pair of limits, applied after `minMax`. */
  get clip(): Interval | undefined {
    return this.#state.settings.clip;
  }
  set clip(clip: Interval | undefined) {
    this.#change({ clip });
  }

  /** Who may read it from another group. Each is `group.spline`, `group`, `group.*` or `*`. */
  get publish(): readonly string[] {
    return this.#state.settings.publish ?? Object.freeze([]);
  }
  set publish(publish: readonly string[] | undefined) {
    this.#change({ publish });
  }

  /**
   * `true` evaluates the knots' expressions at each sample's position, and `false` once, at the knot's own.
   * If it is unset, only random draws change from sample to sample.
   */
  get live(): boolean | undefined {
    return this.#state.settings.live;
  }
  set live(live: boolean | undefined) {
    this.#change({ live });
  }

  /** How it continues before its first knot and after its last; by default `hold`. */
  get extrapolation(): SplineExtrapolation {
    return this.#state.settings.extrapolation ?? "hold";
  }
  set extrapolation(extrapolation: SplineExtrapolation | undefined) {
    this.#change({ extrapolation });
  }

  /** A frozen list, sorted by position. */
  get knots(): readonly Knot[] {
    const { knots, revision } = this.#state;
    if (this.#knotsRevision !== revision) this.#knots = Object.freeze(knots.all().map(viewKnot));
    this.#knotsRevision = revision;
    return this.#knots;
  }

  /** The number of knots, without making the list that `knots` does. */
  get knotCount(): number {
    return this.#state.knots.length;
  }

  /** Replaces any knot at the same position. Bézier handles that reach past it are shortened. */
  addKnot(knot: KnotInput): this {
    const place = placeOf(this.#state);
    requireOptions(knot, KNOT_KEYS, "knot setting", place);
    insertKnot(this.#state, storeKnot(knot, place));
    return this.#touched();
  }

  /** Adds many knots at once. If one is bad, none is added. */
  addKnots(knots: KnotArrays): this {
    const list = checkKnotArrays(knots, placeOf(this.#state), this.#scene);
    if (this.#state.knots.length === 0) this.#state.knots = list;
    else for (const knot of list.all()) insertKnot(this.#state, knot);
    return this.#touched();
  }

  /** The knot at exactly this position, if there is one. */
  getKnot(at: number): Knot | undefined {
    requireNumber("The position", at, placeOf(this.#state));
    const knot = this.#state.knots.get(this.#state.knots.rank(at));
    return knot.at === at ? viewKnot(knot) : undefined;
  }

  /** Changes the knot at `at`; `undefined` clears an option. It may move, but not onto another knot. */
  setKnot(at: number, changes: Partial<KnotInput>): this {
    const { knots } = this.#state;
    const index = this.#indexOf(at);
    const place = placeOf(this.#state, index);
    requireOptions(changes, KNOT_KEYS, "knot setting", place);
    const old = knots.get(index);
    const replaced = Array.isArray(changes.derivative) && { derivativeBefore: undefined };
    const knot = storeKnot({ ...viewKnot(old), ...replaced, ...changes }, place, old.details);
    const moves = knot.at !== at;
    if (moves && this.getKnot(knot.at)) throw new SceneError(`There is already a knot at ${knot.at}.`, place);
    // A caller that sets control points is minding the handles itself, maybe over several calls.
    if (moves && !("controlPoints" in changes)) replaceKnot(this.#state, index, knot);
    else {
      if (moves) knots.remove(index);
      knots.add(knot);
    }
    return this.#touched();
  }

  /** Removes the knot at exactly this position. It is an error if there is none. */
  removeKnot(at: number): this {
    replaceKnot(this.#state, this.#indexOf(at));
    return this.#touched();
  }

  /** Removes every knot, and keeps the spline's settings. */
  clearKnots(): this {
    this.#state.knots = new KnotList();
    return this.#touched();
  }

  /** The value at `t`, in knot units. */
  getValue(t: number, externals?: Externals): number {
    if (typeof t !== "number") refuse("The position", "a number", t, placeOf(this.#state));
    if (this.#evaluatorRevision !== this.#scene.revision || externals !== undefined) this.#prepare(externals);
    const value = (this.#evaluator as Evaluator).at(t);
    if (Number.isNaN(value)) valueOrThrow(compileSpline(this.#state, externals), t);
    return value;
  }

  #prepare(externals: Externals | undefined): void {
    if (this.#selection?.structure !== structureOf(this.#scene))
      this.#selection = new Selection(this.#scene, [this.#state]);
    this.#evaluator = this.#selection.frame(externals).evaluators[0].fastest();
    this.#evaluatorRevision = this.#selection.settledAt;
  }

  #indexOf(at: number): number {
    const { knots } = this.#state;
    const index = knots.rank(requireNumber("The position", at, placeOf(this.#state)));
    if (knots.get(index).at === at) return index;
    const neighbors = knots.columns.at.slice(Math.max(index - 1, 0), index + 1);
    const hint = neighbors.length > 0 ? ` Nearest: ${neighbors.join(" and ")}.` : "";
    throw new SceneError(`There is no knot at ${at}.${hint}`, placeOf(this.#state));
  }

  #change(changes: SplineSettingsInput): void {
    this.#state.settings = changeSettings(this.#state.settings, changes, placeOf(this.#state));
    this.#touched();
  }

  #touched(): this {
    touch(this.#state);
    return this;
  }
}
