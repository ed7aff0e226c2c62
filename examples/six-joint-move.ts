// Plans a pick-and-place move for a six-joint arm, and plots it to the file given, or six-joint-move.png.
// Run it with: npx tsx examples/six-joint-move.ts
import { savePlot } from "@splinaltap/node";
import { linearTrajectory, splineTrajectory } from "@splinaltap/trajectory";

const joints = ["base", "shoulder", "elbow", "wrist 1", "wrist 2", "wrist 3"];
const home = [0, -1.2, 1.4, -0.4, 0.6, 0.3];
const lifted = [0.5, -0.8, 0.9, -0.7, 1, 0.1];
const across = [1.4, -0.9, 0.7, 0.2, 1.2, -0.8];
const above = [1.9, -0.5, 1.1, 0.5, 0.9, -1.4];
const placed = [1.9, -0.2, 1.3, 0.3, 0.9, -1.4];

// Swing through the via points from rest, descend in a straight line, and stop. Blends round both joins.
const swing = splineTrajectory([0, 1, 2, 3], [home, lifted, across, above], {
  startVelocity: joints.map(() => 0),
});
const descent = linearTrajectory([0, 1, 1.4], [above, placed, placed]);
const move = swing
  .append(descent)
  .blend([0.5, 0.3])
  .scaleToLimits({ velocity: [1.2, 1.2, 1.5, 2, 2, 2], acceleration: 4 });

const peaks = move.peaks();
console.log(`The move takes ${move.duration.toFixed(2)} s: ${move.path(0.004).length} setpoints at 250 Hz.`);
for (const [j, name] of joints.entries()) {
  console.log(
    `${name.padEnd(9)} ${peaks.velocity[j].toFixed(2)} rad/s  ${peaks.acceleration[j].toFixed(2)} rad/s²`,
  );
}

const curve = move.toCurve();
await savePlot(
  {
    "Position (rad)": curve,
    "Velocity (rad/s)": curve.derivative(1),
    "Acceleration (rad/s²)": curve.derivative(2),
  },
  process.argv[2] ?? "six-joint-move.png",
  {
    title: "A six-joint move, timed to its limits",
    dimensions: joints,
    xLabel: "seconds",
    columns: 1,
    theme: "light",
  },
);
