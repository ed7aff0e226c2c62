import { renameSpline } from "../edit/rename.ts";
import { addGroup, type GroupState, type SplineState } from "../state/state.ts";
import type { SplineSettings } from "../state/types.ts";
import { LiteGroup } from "./lite-group.ts";
import { SplineSolver } from "./solver.ts";
import { Spline } from "./spline.ts";

/** Splines that belong together, such as the x, y and z of a position. They may read one another. */
export class SplineGroup extends LiteGroup<Spline> {
  /** A group in a solver of its own. To add one to a solver, use `solver.createSplineGroup`. */
  constructor(name?: string);
  /** @internal */
  constructor(state: GroupState);
  constructor(from: string | GroupState = "default") {
    const isState = typeof from === "object" && from?.scene;
    super(isState ? from : addGroup(SplineSolver.stateOf(new SplineSolver()), from as string));
  }

  /** @internal */
  static override of(state: GroupState): SplineGroup {
    return (state.view as SplineGroup | undefined) ?? new SplineGroup(state);
  }

  /** @internal */
  override splineView(state: SplineState): Spline {
    return Spline.of(state);
  }

  /** The scene that holds it. */
  get solver(): SplineSolver {
    return SplineSolver.of(SplineGroup.stateOf(this).scene);
  }

  /** References and publish rules follow. */
  renameSpline(from: string, to: string): void {
    renameSpline(Spline.stateOf(this.getSpline(from)), to);
  }

  /** @deprecated Use `splines`. */
  get channels(): ReadonlyMap<string, Spline> {
    return this.splines;
  }

  /** @deprecated Use `addSpline`. */
  addChannel(name: string, settings?: SplineSettings): Spline {
    return this.addSpline(name, settings);
  }

  /** @deprecated Use `getSpline`. */
  getChannel(name: string): Spline {
    return this.getSpline(name);
  }

  /** @deprecated Use `removeSpline`. */
  removeChannel(name: string): void {
    this.removeSpline(name);
  }
}
