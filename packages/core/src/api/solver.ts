import { resolvePositions, type SamplePositions } from "../backend/positions.ts";
import { RUN_OPTIONS } from "../backend/run.ts";
import {
  type SampleBlock,
  type SampleBlockOptions,
  type SampleOptions,
  type Samples,
  sampleOutputBlocks,
  sampleOutputs,
} from "../backend/sample.ts";
import { EXTRA_FITS } from "../compile/extra-fits.ts";
import { type BySpline, linkPlan, type Outputs, type SolveOptions } from "../compile/link.ts";
import { extraFitsOf } from "../compile/methods.ts";
import { withPositions } from "../edit/convert-positions.ts";
import { copyScene, extractScene } from "../edit/copy.ts";
import { renameGroup } from "../edit/rename.ts";
import type { Plan } from "../plan/types.ts";
import type { SceneData } from "../scene/data.ts";
import { type ReadOptions, readScene } from "../scene/read.ts";
import { writeScene } from "../scene/write.ts";
import { checkPositionMode } from "../state/checks.ts";
import type { GroupState, SceneState, SplineState } from "../state/state.ts";
import type { PositionMode } from "../state/types.ts";
import { SplineGroup } from "./group.ts";
import { LiteSolver } from "./lite-solver.ts";
import { Spline } from "./spline.ts";

/** A scene: groups of splines, with the variables and publish rules that their expressions use. */
export class SplineSolver extends LiteSolver<SplineGroup, Spline> {
  /** @internal */
  static of(scene: SceneState): SplineSolver {
    return (scene.view as SplineSolver | undefined) ?? new SplineSolver().show(scene);
  }

  /** @internal */
  override show(scene: SceneState): this {
    extraFitsOf.set(scene, EXTRA_FITS);
    return super.show(scene);
  }

  /** @internal */
  override groupView(state: GroupState): SplineGroup {
    return SplineGroup.of(state);
  }

  /** @internal */
  override splineView(state: SplineState): Spline {
    return Spline.of(state);
  }

  /** Reads a scene in any layout that a release of SplinalTap has written. */
  static fromJSON(data: unknown, options: ReadOptions = {}): SplineSolver {
    return SplineSolver.of(readScene(data, options));
  }

  /** The whole scene as plain data, which `SplineSolver.fromJSON` reads back. */
  toJSON(): SceneData {
    return writeScene(SplineSolver.stateOf(this));
  }

  /** A solver with the same scene. An edit to one does not reach the other. */
  copy(): SplineSolver {
    return SplineSolver.of(copyScene(SplineSolver.stateOf(this)));
  }

  /** A new solver with these groups or `group.spline`s, and the splines and variables that they need. */
  extract(names: readonly string[]): SplineSolver {
    return SplineSolver.of(extractScene(SplineSolver.stateOf(this), names));
  }

  /**
   * A copy in another positions mode that gives the same values over the same range. Knots, slopes and handles
   * are converted, and so is `t` in expressions. Random draws depend on the position, so they differ.
   */
  withPositions(mode: PositionMode): SplineSolver {
    const scene = SplineSolver.stateOf(this);
    return SplineSolver.of(withPositions(scene, checkPositionMode(mode, { file: scene.file })));
  }

  /** References and publish rules follow. */
  renameSplineGroup(from: string, to: string): void {
    renameGroup(SplineGroup.stateOf(this.getSplineGroup(from)), to);
  }

  /** Samples many positions on a backend. `{ count }` covers the solver's range. */
  async sample(positions: SamplePositions, options: SampleOptions = {}): Promise<Samples> {
    const outputs = this.#outputs(options, [...RUN_OPTIONS, "into"]);
    return sampleOutputs(outputs, resolvePositions(positions, this.range), options);
  }

  /** The same values as `sample`, a block at a time, of the scene as it is at this call. */
  sampleBlocks(
    positions: SamplePositions,
    options: SampleBlockOptions = {},
  ): AsyncGenerator<SampleBlock, void> {
    const outputs = this.#outputs(options, [...RUN_OPTIONS, "blockSize", "reuse"]);
    return sampleOutputBlocks(outputs, resolvePositions(positions, this.range), options);
  }

  /** The scene as plain data for a backend. Mistakes in it, such as cycles or unknown names, are thrown here. */
  compile(options?: SolveOptions): Plan {
    return linkPlan(this.#outputs(options));
  }

  /** @deprecated Use `solve`, which takes an array. */
  solveMultiple(positions: ArrayLike<number>, options?: SolveOptions): BySpline<number>[] {
    return this.solve(positions, options);
  }

  /** @deprecated Use `removeSplineGroup`; the original once called groups splines. */
  removeSpline(group: string): void {
    this.removeSplineGroup(group);
  }

  #outputs(options: SolveOptions | undefined, otherKeys?: readonly string[]): Outputs {
    return SplineSolver.selectionOf(this, options, otherKeys).outputs(options?.externals || undefined);
  }
}
