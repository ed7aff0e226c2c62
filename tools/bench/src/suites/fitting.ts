import { cubicSpline, pchip } from "@splinaltap/interpolate";
import type { Bench } from "../harness/bench.ts";
import { randomValues, unevenKnots } from "../harness/data.ts";

const POINTS = 1_000_000;

export default async function fitting(bench: Bench): Promise<void> {
  const { at, value } = unevenKnots(POINTS);
  const xs = randomValues(100_000, 7);
  const fits = [
    [
      "natural cubic",
      () => cubicSpline(at, value, { boundary: "natural" }),
      "CubicSpline(at, value, bc_type='natural')",
    ],
    ["PCHIP", () => pchip(at, value), "PchipInterpolator(at, value)"],
  ] as const;
  for (const [name, fit, scipy] of fits) {
    await bench.compare({
      work: `Fit a ${name} to 1M points`,
      count: 1,
      unit: "fit",
      ours: () => {
        const curve = fit();
        return () => curve.sample(xs);
      },
      peers: [
        {
          name: "SciPy",
          target: 2,
          python: { inputs: { at, value, xs }, run: `interpolate.${scipy}`, values: "result(xs)" },
        },
      ],
    });
  }
}
