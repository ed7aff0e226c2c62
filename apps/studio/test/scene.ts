import { SplineSolver } from "@splinaltap/core";

/** A scene with keys that we do not know at every level. */
export function sampleScene() {
  const data = {
    version: "2.0",
    name: "Shot",
    rig: { takes: [1, { good: true }] },
    variables: { gain: 2 },
    spline_groups: {
      move: {
        layer: 3,
        splines: {
          x: {
            interpolation: "linear",
            tint: "red",
            publish: ["follow"],
            knots: [
              { "@": 0, value: 0 },
              { "@": 0.5, value: 10, note: "apex", parameters: { tension: 0.5 } },
              { "@": 1, value: 0 },
            ],
          },
          ease: {
            interpolation: "bezier",
            knots: [
              { "@": 0, value: -6 },
              { "@": 1, value: -2, parameters: { cp: [0.25, -6, 0.75, -2] } },
            ],
          },
        },
      },
      follow: { splines: { y: { live: true, knots: [{ "@": 0, value: "move.x / gain + 1" }] } } },
    },
  };
  return SplineSolver.fromJSON(data, { onWarning: () => {} });
}
