import type { SolveOptions } from "@splinaltap/core";
import { layoutRevisionOf, solveAt } from "@splinaltap/core/internal";
import type { LiteSolver } from "@splinaltap/core/lite";
import type { Layer } from "./layer.ts";

/** Solves one layer for the slots of a pose. */
export class Reader {
  readonly layer: Layer;
  /** For each slot of the pose, its index in `values`; -1 if the scene lacks that spline. */
  readonly indices: Int32Array;
  readonly values: Float64Array;
  /** Whether `values` is laid out as the pose is, and so can serve as the pose. */
  readonly isPose: boolean;
  readonly #solver: LiteSolver;
  readonly #options: SolveOptions | undefined;
  readonly #revision: number;

  constructor(layer: Layer, paths: readonly string[], externals: SolveOptions["externals"]) {
    this.layer = layer;
    this.#solver = layer.solver;
    this.#revision = layoutRevisionOf(layer.solver);
    const all = layer.solver.getSplines().map(({ path }) => path);
    const own = new Set(all);
    const splines = [...new Set(paths)].filter((path) => own.has(path));
    const indexOf = new Map(splines.map((path, index) => [path, index]));
    this.indices = Int32Array.from(paths, (path) => indexOf.get(path) ?? -1);
    this.values = new Float64Array(splines.length);
    this.isPose = splines.length === paths.length;
    const isEverything = all.every((path, index) => splines[index] === path);
    this.#options = isEverything ? externals && { externals } : { splines, externals };
  }

  /** Whether splines have come, gone or been renamed since it was made. */
  get isStale(): boolean {
    return this.#revision !== layoutRevisionOf(this.#solver);
  }

  read(): void {
    this.layer.locate();
    solveAt(this.#solver, this.layer.located, this.values, this.#options);
  }
}
