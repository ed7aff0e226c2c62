import { gridSpline } from "@splinaltap/grid";
import type { Bench } from "../harness/bench.ts";
import type { Peer } from "../harness/compare.ts";
import { evenPositions, randomValues } from "../harness/data.ts";
import { scipyVersions, startPython } from "../harness/python.ts";

const SIZE = 128;
const POINTS = 1_000_000;

// SciPy's quickest exact fit goes axis by axis, as ours does.
const SETUP = `
axes, values, points = (axis,) * 3, values.reshape((${SIZE},) * 3), points.reshape(-1, 3)
def fit():
    knots, c = [], values
    for d in range(3):
        spline = interpolate.make_interp_spline(axis, c, axis=d)
        knots.append(spline.t)
        c = np.moveaxis(spline.c, 0, d)
    return interpolate.NdBSpline(tuple(knots), np.ascontiguousarray(c), 3)
def regular(method, **options):
    return interpolate.RegularGridInterpolator(axes, values, method, **options)
`;
const [B_SPLINE, REGULAR] = ["SciPy NdBSpline", "SciPy RegularGridInterpolator"];

export default async function grid(bench: Bench): Promise<void> {
  // Even spacing gains us nothing, but on uneven axes RegularGridInterpolator's fit takes far longer.
  const axis = evenPositions(SIZE);
  const axes = [axis, axis, axis];
  const values = randomValues(SIZE ** 3, 4);
  const points = randomValues(3 * POINTS, 5);
  const fine = evenPositions(100);
  const inputs = { axis, values, points, fine };
  const sampler = (name: string, setup: string, run: string = "f(points)"): Peer => ({
    name,
    target: 2,
    python: { inputs, setup: SETUP + setup, run },
  });

  await bench.compare({
    work: `Fit a cubic to a ${SIZE}³ grid`,
    count: 1,
    unit: "fit",
    ours: () => {
      const spline = gridSpline(axes, values);
      return () => spline.sample(points.subarray(0, 3000));
    },
    peers: [
      { name: B_SPLINE, python: { inputs, setup: SETUP, run: "fit()", values: "result(points[:1000])" } },
    ],
  });
  if (scipyVersions() !== null) {
    // Too slow to repeat, and it holds about 3 GB.
    const run = 'timeit.timeit(lambda: regular("cubic"), number=1)';
    const once = await startPython({ inputs, setup: `${SETUP}import timeit`, run });
    once.stop();
    bench.figure({ work: `The same fit by ${REGULAR}, run once`, value: once.values[0], unit: "s" });
  }

  const cubic = gridSpline(axes, values);
  await bench.compare({
    work: "Sample it at 1M random points",
    count: POINTS,
    unit: "point",
    ours: () => cubic.sample(points),
    // The second's own solver stops at errors near 1e-3, so its untimed fit is handed the exact solution.
    peers: [
      sampler(B_SPLINE, "f = fit()"),
      sampler(REGULAR, 'f = regular("cubic", solver=lambda *_, **__: (fit().c.ravel(), 0))'),
    ],
  });

  const mesh = 'f = fit(); mesh = np.stack(np.meshgrid(fine, fine, fine, indexing="ij"), -1)';
  await bench.compare({
    work: "Sample it on a 100³ grid",
    count: fine.length ** 3,
    unit: "point",
    ours: () => cubic.sampleGrid([fine, fine, fine]),
    peers: [sampler(B_SPLINE, mesh, "f(mesh)")],
  });

  const linear = gridSpline(axes, values, { method: "linear" });
  await bench.compare({
    work: `Sample a linear ${SIZE}³ grid at 1M random points`,
    count: POINTS,
    unit: "point",
    ours: () => linear.sample(points),
    peers: [sampler(REGULAR, 'f = regular("linear")')],
  });
}
