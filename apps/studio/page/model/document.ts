import { SplineSolver } from "@splinaltap/core";
import { sceneData } from "@splinaltap/core/internal/text";
import { type Curves, compileCurves } from "./curves.ts";
import { History } from "./history.ts";

/** The handle or tangent on one side of a knot. */
export type Side = "in" | "out";

export interface Selection {
  /** The spline's path. */
  readonly spline?: string;
  readonly knot?: number;
  readonly side?: Side;
}

/** An edit, which may say what to select next. It is run again after a refusal, so it finds things by name. */
// biome-ignore lint/suspicious/noConfusingVoidType: most edits return nothing
export type Change = (solver: SplineSolver) => Selection | void;

/** A scene being edited. An edit that would leave a sound spline without a curve is refused whole. */
export class SceneDocument {
  solver: SplineSolver;
  compiled: Curves;
  selection: Selection;
  readonly history: History<object, Selection>;
  #saved: object;
  #pending: { readonly change: Change; readonly from: Selection } | undefined;

  constructor(solver: SplineSolver) {
    this.solver = solver;
    this.compiled = compileCurves(solver);
    this.selection = { spline: solver.getSplines()[0]?.path };
    this.#saved = sceneData(solver);
    this.history = new History(this.#saved);
  }

  get unsaved(): boolean {
    return this.previewing || this.history.current !== this.#saved;
  }

  get previewing(): boolean {
    return this.#pending !== undefined;
  }

  markSaved(data: object): void {
    this.#saved = data;
  }

  /** Shows a change that is not yet a step, as in a drag. If it is refused, the last good preview stays. */
  preview(change: Change): Error | undefined {
    const from = this.#pending?.from ?? this.selection;
    try {
      const selection = change(this.solver);
      const compiled = compileCurves(this.solver, this.compiled);
      const { faults } = this.compiled;
      if (compiled.faults.size > faults.size)
        throw [...compiled.faults].find(([path]) => !faults.has(path))?.[1];
      this.compiled = compiled;
      this.selection = selection ?? this.selection;
      this.#pending = { change, from };
      return undefined;
    } catch (error) {
      this.#restore(this.#pending?.change);
      return error as Error;
    }
  }

  /** Makes the preview one step of the history. */
  commit(label: string, runKey?: string): void {
    if (!this.#pending) return;
    const step = { data: sceneData(this.solver), label, before: this.#pending.from, after: this.selection };
    this.history.push(step, runKey);
    this.#pending = undefined;
  }

  cancel(): void {
    if (this.#pending) this.#jump(this.#pending.from);
  }

  undo(): void {
    const step = this.#pending ? undefined : this.history.undo();
    if (step) this.#jump(step.before);
  }

  redo(): void {
    const step = this.#pending ? undefined : this.history.redo();
    if (step) this.#jump(step.after);
  }

  #jump(selection: Selection): void {
    this.#pending = undefined;
    this.selection = selection;
    this.#restore();
  }

  #restore(change?: Change): void {
    // Any warnings were shown when the scene was opened.
    this.solver = SplineSolver.fromJSON(this.history.current, { onWarning: () => {} });
    change?.(this.solver);
    this.compiled = compileCurves(this.solver);
  }
}
