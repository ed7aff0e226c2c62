import type { PieceCursor, PiecewiseEvaluator } from "@splinaltap/interpolate/internal";
import type { SplineEvaluator } from "../plan/spline-evaluator.ts";
import { Tracks, type Values } from "./tracks.ts";

/** Laying out this many rows of a track costs about what one frame without tracks does. */
const ROWS_PER_FRAME = 8;

/** Sorts outputs into groups that could each be a track. */
function alike(evaluators: readonly SplineEvaluator[], outputs: readonly number[]): number[][] {
  const byBreaks = new Map<Float64Array, Record<string, number[]>>();
  for (const output of outputs) {
    const { breaks, order, before, after, handles } = evaluators[output].spline.curve;
    const kinds = byBreaks.get(breaks) ?? {};
    byBreaks.set(breaks, kinds);
    // Each Bézier curve has a parameter of its own.
    const kind = handles ? output : `${order}${before}${after}`;
    if (!kinds[kind]?.push(output)) kinds[kind] = [output];
  }
  return [...byBreaks.values()].flatMap(Object.values);
}

/** A cubic that follows inputs and is nothing more. Those of one track have one cursor. */
interface Refitted {
  readonly output: number;
  readonly cursor: PieceCursor;
  readonly coefficients: Float64Array;
  readonly refit: (row: number) => void;
}

/** Evaluates many splines at one position. */
export class Frame {
  /** The position for `write`, in knot units. As an argument it would be boxed on the heap. */
  t: number = Number.NaN;
  readonly evaluators: readonly SplineEvaluator[];
  #tracks: Tracks | undefined;
  // The outputs that are a curve on their own, and those that are more than a curve.
  #curves: PiecewiseEvaluator[] = [];
  #curveOutputs: number[] = [];
  #otherOutputs: number[] = [];
  #refitted: Refitted[] = [];
  /** Tracks are a copy, so a scene that is edited as often as it is solved never makes them. */
  #framesToTracks: number;

  constructor(evaluators: readonly SplineEvaluator[]) {
    this.evaluators = evaluators;
    let rows = 0;
    evaluators.forEach(({ isCurve, curve }, output) => {
      rows += curve.pieces;
      if (isCurve) this.#curves.push(curve);
      (isCurve ? this.#curveOutputs : this.#otherOutputs).push(output);
    });
    this.#framesToTracks = 2 + Math.floor(rows / ROWS_PER_FRAME / (evaluators.length || 1));
  }

  /** Writes the value of each spline at `t`, and returns whether all have one. */
  write(into: Values): boolean {
    if (this.#framesToTracks > 0 && --this.#framesToTracks === 0) this.#makeTracks();
    return (this.#tracks === undefined || this.#tracks.write(this, into)) && this.#writeRest(into, 0);
  }

  /** Writes one frame after another, for each of `ts`, and returns whether all have values. */
  writeMany(ts: Float64Array, into: Values): boolean {
    const { length } = this.evaluators;
    if (this.#framesToTracks > 0) {
      this.#framesToTracks = Math.max(0, this.#framesToTracks - ts.length);
      if (this.#framesToTracks === 0) this.#makeTracks();
    }
    if (this.#tracks?.writeMany(ts, into, length) === false) return false;
    for (let i = 0; i < ts.length; i++) {
      this.t = ts[i];
      if (!this.#writeRest(into, i * length)) return false;
    }
    return true;
  }

  #writeRest(into: Values, offset: number): boolean {
    return (
      (this.#curves.length === 0 || this.#writeCurves(into, offset)) &&
      (this.#refitted.length === 0 || this.#writeRefitted(into, offset)) &&
      (this.#otherOutputs.length === 0 || this.#writeOthers(into, offset))
    );
  }

  #writeCurves(into: Values, offset: number): boolean {
    const curves = this.#curves;
    const outputs = this.#curveOutputs;
    for (let i = 0; i < curves.length; i++) {
      const { value } = curves[i].moveTo(this);
      if (Number.isNaN(value)) return false;
      into[offset + outputs[i]] = value;
    }
    return true;
  }

  #writeRefitted(into: Values, offset: number): boolean {
    const { t } = this;
    const splines = this.#refitted;
    for (let i = 0; i < splines.length; i++) {
      const { output, cursor, coefficients: c, refit } = splines[i];
      if (i === 0 || cursor !== splines[i - 1].cursor) {
        cursor.x = t;
        cursor.findRow();
      }
      const { row, local: x } = cursor;
      let value: number;
      if (row >= 0 && row < cursor.pieces && cursor.repeats === 0) {
        refit(row);
        value = ((c[4 * row + 3] * x + c[4 * row + 2]) * x + c[4 * row + 1]) * x + c[4 * row];
      } else value = this.evaluators[output].moveTo(this).value;
      if (Number.isNaN(value)) return false;
      into[offset + output] = value;
    }
    return true;
  }

  #writeOthers(into: Values, offset: number): boolean {
    const { evaluators } = this;
    const outputs = this.#otherOutputs;
    for (let i = 0; i < outputs.length; i++) {
      const { value } = evaluators[outputs[i]].moveTo(this);
      if (Number.isNaN(value)) return false;
      into[offset + outputs[i]] = value;
    }
    return true;
  }

  #makeTracks(): void {
    const { evaluators } = this;
    const groups = alike(evaluators, this.#curveOutputs);
    this.#curveOutputs = groups.filter(({ length }) => length === 1).flat();
    this.#curves = this.#curveOutputs.map((output) => evaluators[output].curve);
    const isRefitted = (output: number): boolean => {
      const { refit, spline } = evaluators[output];
      return !!refit && !spline.live && !spline.limits && spline.curve.order === 4;
    };
    this.#refitted = alike(evaluators, this.#otherOutputs.filter(isRefitted)).flatMap((outputs) =>
      outputs.map((output) => {
        const { spline, refit } = evaluators[output];
        const { coefficients } = spline.curve;
        return {
          output,
          cursor: evaluators[outputs[0]].curve,
          coefficients,
          refit: refit as Refitted["refit"],
        };
      }),
    );
    this.#otherOutputs = this.#otherOutputs.filter((output) => !isRefitted(output));
    const shared = groups.filter(({ length }) => length > 1);
    if (shared.length > 0) this.#tracks = new Tracks(shared, (output) => evaluators[output].spline.curve);
  }
}
