import { refuse, requireFinite, requireFlag, requireOptions } from "@splinaltap/base";
import { compileSpline } from "../compile/compiler.ts";
import { currentKnotValues } from "../compile/knot-values.ts";
import { retime } from "../edit/retime.ts";
import { split, trim } from "../edit/trim.ts";
import { checkLimits } from "../state/checks.ts";
import { copySpline, placeOf, type SplineState } from "../state/state.ts";
import type { Externals, Knot } from "../state/types.ts";
import { SplineGroup } from "./group.ts";
import { LiteSpline } from "./lite-spline.ts";
import { handlesInForce, type SegmentHandles } from "./segment-handles.ts";

/** One animated number: knots, and the way from each to the next. Made by `group.addSpline`. */
export class Spline extends LiteSpline {
  readonly #state: SplineState;

  private constructor(state: SplineState) {
    super(state);
    this.#state = state;
  }

  /** @internal */
  static override of(state: SplineState): Spline {
    state.view ??= new Spline(state);
    return state.view as Spline;
  }

  /** The group that holds it. */
  get group(): SplineGroup {
    return SplineGroup.of(this.#state.group);
  }

  /** Moves the knots later by `by`. An expression keeps its text, so its `t` is the new position. */
  shift(by: number): this {
    requireFinite("The shift", by, placeOf(this.#state));
    retime(this.#state, (at) => at + by, 1);
    return this;
  }

  /** Stretches time about `origin`. Slopes, handles and parameters follow. */
  scale(factor: number, origin = 0): this {
    const place = placeOf(this.#state);
    if (requireFinite("The factor", factor, place) <= 0) refuse("The factor", "above 0", factor, place);
    requireFinite("The origin", origin, place);
    retime(this.#state, (at) => origin + (at - origin) * factor, factor);
    return this;
  }

  /**
   * Cuts away what lies outside `start` to `end`. The rest keeps its shape: the cuts get knots, and slopes
   * or handles are written into the knots. With `keepShape: false` it only drops the knots outside.
   * In a rotation it trims all four splines.
   */
  trim(start: number, end: number, options: { readonly keepShape?: boolean } = {}): this {
    const place = placeOf(this.#state);
    requireOptions(options, ["keepShape"], "option", place);
    const keepShape = requireFlag("keepShape", options.keepShape ?? true, place);
    trim(this.#state, ...checkLimits([start, end], "The range to keep", place), keepShape);
    return this;
  }

  /** Adds a knot on the curve at `at`. The shape stays: slopes or handles are written into the knots, as by `trim`. */
  splitAt(at: number): this {
    split(this.#state, requireFinite("The position", at, placeOf(this.#state)));
    return this;
  }

  /** A new spline like this one, in any group of any solver. */
  copyTo(group: SplineGroup, name: string = this.name): Spline {
    if (!(group instanceof SplineGroup)) refuse("The target", "a SplineGroup", group, placeOf(this.#state));
    return Spline.of(copySpline(this.#state, SplineGroup.stateOf(group), name));
  }

  /** The value of each knot at its own position, before limits. */
  getKnotValues(externals?: Externals): Float64Array {
    const values = currentKnotValues(compileSpline(this.#state, externals));
    return values.length > this.knotCount ? values.slice(0, this.knotCount) : values;
  }

  /** The handles in force on each Bézier segment, missing ones filled in. */
  getHandles(externals?: Externals): SegmentHandles[] {
    return handlesInForce(compileSpline(this.#state, externals));
  }

  /** @deprecated Use `knots`. */
  get keyframes(): readonly Knot[] {
    return this.knots;
  }

  /** @deprecated Use `addKnot`. */
  addKeyframe(knot: Knot): this {
    return this.addKnot(knot);
  }

  /** @deprecated Use `removeKnot`. */
  removeKeyframe(at: number): this {
    return this.removeKnot(at);
  }
}
