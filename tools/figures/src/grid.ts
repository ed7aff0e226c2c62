import { gridSpline } from "@splinaltap/grid";
import { savePlot } from "@splinaltap/node";
import { getHeatMap } from "@splinaltap/plot";
import { imagePath } from "./image-path.ts";

function terrain(x: number, y: number): number {
  return Math.sin(x) * Math.cos(1.2 * y) + 1.5 * Math.exp(-((x - 5.5) ** 2 + (y - 2.5) ** 2) / 1.5);
}

const xs = [0, 1, 2.2, 3.1, 4.2, 5, 5.8, 6.9, 8];
const ys = [0, 0.9, 1.8, 2.5, 3.3, 4.2];
const spline = gridSpline(
  [xs, ys],
  xs.map((x) => ys.map((y) => terrain(x, y))),
);

const x = Array.from({ length: 201 }, (_, i) => i / 25);
const y = x.slice(0, 106);
const title = "A cubic spline through 9 × 6 values on uneven axes";
const plot = getHeatMap(
  { x, y, values: spline.sampleGrid([x, y]) },
  { title, xLabel: "x", yLabel: "y", theme: "light" },
);
plot.option.series.push({
  type: "scatter",
  data: xs.flatMap((u) => ys.map((v) => [u, v])),
  symbolSize: 7,
  z: 10,
  itemStyle: { color: "#fff", borderColor: "#222", opacity: 1 },
});
await savePlot(plot, imagePath("grid.png"), { scale: 1.5 });
