import { cpuBackend } from "@splinaltap/backend-cpu";
import {
  BackendManager,
  type KnotArrays,
  type Spline,
  type SplineSettings,
  SplineSolver,
} from "@splinaltap/core";

BackendManager.register(cpuBackend());

/** A scene whose one spline is `g.s`. */
export function sceneOf(
  knots: KnotArrays,
  settings: SplineSettings,
): { solver: SplineSolver; spline: Spline } {
  const solver = new SplineSolver();
  return { solver, spline: solver.createSplineGroup("g").addSpline("s", settings).addKnots(knots) };
}
