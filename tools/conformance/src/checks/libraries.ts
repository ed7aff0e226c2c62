import { type Backend, sampleCurve } from "@splinaltap/core";
import { Bezier, BSpline, Path, toCubics } from "@splinaltap/geometry";
import {
  type Curve,
  cubicSpline,
  gaussianProcess,
  lagrange,
  pchip,
  smoothingSpline,
  step,
} from "@splinaltap/interpolate";
import { linearTrajectory, splineTrajectory } from "@splinaltap/trajectory";
import { type Check, promisedError } from "../agreement.ts";

type AnyCurve = Curve<number | number[]>;

const X = [0.1, 0.7, 1.1, 2.3, 2.9, 4.2];
const Y = [2, 10, -3, 4, 4.5, -8];
const POINTS = X.map((x, i) => [x, Y[i], Y[i] * x]);

/** Compares `sampleCurve` with `at`, over the curve's domain and as far again on each side. */
async function expectSamples(
  backend: Backend,
  name: string,
  curve: AnyCurve,
  at: (position: number) => number | number[],
): Promise<void> {
  const [min, max] = curve.domain;
  const count = 602;
  const range = [min - (max - min), max + (max - min)] as const;
  const listed = Float64Array.from(
    { length: count },
    (_, i) => range[1] - ((range[1] - range[0]) * i) / count,
  );
  for (const request of [{ count, range }, listed]) {
    const { values, positions } = await sampleCurve(curve, request, { backend });
    const wanted = Array.from(positions, (position) => [at(position)].flat());
    if (values.length !== wanted[0].length) throw new Error(`${name} has ${values.length} dimensions.`);
    for (const [k, got] of values.entries()) {
      const column = Float64Array.from(wanted, (point) => point[k]);
      const allowed = promisedError(backend.precision, column);
      const i = column.findIndex(
        (want, j) => !Object.is(got[j], want) && !(Math.abs(got[j] - want) <= allowed(want)),
      );
      if (i >= 0) throw new Error(`${name}[${k}] at ${positions[i]} is ${got[i]}, not ${column[i]}.`);
    }
  }
}

export const libraries: readonly Check[] = [
  {
    name: "samples fitted curves, and their derivatives and integrals",
    async run(backend) {
      const curves: Record<string, AnyCurve> = {
        vector: cubicSpline(X, POINTS, { extrapolation: { before: { fill: [1, 2, 3] }, after: "nan" } }),
        step: step(X, Y, { extrapolation: "cycle-offset" }),
        lagrange: lagrange(X, Y, { extrapolation: "extend" }),
        gaussian: gaussianProcess(X, Y, { extrapolation: "linear" }),
        smoothing: smoothingSpline(
          X.map((x) => x + 1.7e9),
          Y,
        ),
        derivative: pchip(X, Y, { extrapolation: "bounce" }).derivative(),
        antiderivative: pchip(X, Y, { extrapolation: "linear" }).antiderivative(2),
      };
      for (const [name, curve] of Object.entries(curves)) {
        await expectSamples(backend, name, curve, (x) => curve.at(x));
      }
    },
  },
  {
    name: "samples polynomial shapes",
    async run(backend) {
      const shapes = {
        bezier: new Bezier(POINTS).elevate(20),
        bspline: new BSpline({ degree: 3, knots: [-2, -1, 0, 0.3, 1, 1, 2.5, 3, 4, 7], points: POINTS }),
        closed: Path.catmullRom(POINTS, { closed: true, parameterization: "centripetal" }),
        svg: toCubics(Path.fromSVG("M1000 500h10q5 5 0 10a5 3 20 0 1 -10 0")),
      };
      for (const [name, shape] of Object.entries(shapes)) {
        await expectSamples(backend, name, shape.toCurve(), (t) => shape.at(t));
      }
    },
  },
  {
    name: "samples the position, velocity and acceleration of a trajectory",
    async run(backend) {
      const back = linearTrajectory(X, POINTS.toReversed()).blend(0.1, { method: "parabolic" });
      const move = splineTrajectory(X, POINTS).append(back, { tau: 0.2 });
      for (const [order, name] of (["position", "velocity", "acceleration"] as const).entries()) {
        await expectSamples(backend, name, move.toCurve().derivative(order), (t) => move[name](t));
      }
    },
  },
];
