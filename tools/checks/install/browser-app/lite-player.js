import { createPlayer } from "splinaltap/animate";
import { LiteSolver } from "splinaltap/lite";

const solver = new LiteSolver();
solver
  .createSplineGroup("g")
  .addSpline("peak")
  .addKnots({ at: [0, 0.5, 1], value: [0, 10, 0] });
const player = createPlayer(solver);
player.bind("g.peak", (value) => Object.assign(globalThis, { outcome: value }));
player.advance(0.25);
