import { LiteSolver } from "splinaltap/lite";

const solver = new LiteSolver({ variables: { height: 10 } });
solver
  .createSplineGroup("g")
  .addSpline("peak")
  .addKnots({ at: [0, 0.5, 1], value: [0, "height", 0] });
globalThis.outcome = solver.solve(0.25).g.peak;
