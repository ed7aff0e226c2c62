import { SplineSolver } from "@splinaltap/core";
import { savePlot } from "@splinaltap/node";
import { imagePath } from "./image-path.ts";

const solver = new SplineSolver({ name: "One scene, four splines", range: [0, 4], positions: "absolute" });
const camera = solver.createSplineGroup("camera");

camera
  .addSpline("dolly", { interpolation: "bezier" })
  .addKnot({ at: 0, value: 4.2, controlPoints: [0.7, 4.2, 0.7, 9.4] })
  .addKnot({ at: 1.5, value: 9.4, controlPoints: [0.85, 9.4, 2.15, 9.4] })
  .addKnot({ at: 2.8, value: 6.6, controlPoints: [2.3, 6.6, 3.3, 6.6] })
  .addKnot({ at: 4, value: 9.8, controlPoints: [3.3, 6.6, 3.5, 9.8] });
camera
  .addSpline("shake", { live: true })
  .addKnot({ at: 0, value: "2.6 + 1.5 * exp(-0.75 * t) * sin(tau * 1.75 * t)" });
camera
  .addSpline("focus", { interpolation: "pchip" })
  .addKnots({ at: [0, 0.9, 2, 3.1, 4], value: [7.6, 5, 6.4, 4.2, 5.4] });
solver
  .createSplineGroup("light")
  .addSpline("cue", { interpolation: "step" })
  .addKnots({ at: [0, 1.2, 2.2, 3.4], value: [0, 1.2, 0.4, 1.6] });

await savePlot(solver, imagePath("hero.png"), {
  subtitle: "Bézier handles, a formula, a monotone cubic and steps",
  xLabel: "seconds",
  height: 500,
});
