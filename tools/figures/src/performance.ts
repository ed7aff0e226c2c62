// Draws the ratios of one benchmark run: npm run bench -- --json run.json, then this script with run.json.

import { readFileSync, writeFileSync } from "node:fs";
import { palettes } from "@splinaltap/plot/internal";
import { init } from "echarts";
import type { ComparisonResult } from "../../bench/src/harness/compare.ts";

const SUITES = ["cubic", "bezier", "expression", "scalar", "fitting", "cli"];

const { suites } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const rows = SUITES.flatMap((suite): ComparisonResult[] => suites[suite].comparisons).flatMap(
  ({ work, others }) => {
    // The first peer is the one that the target names; yardsticks have no values to check.
    const peer = others.find(({ kind }) => kind === "peer");
    return peer?.target === undefined || peer.error === undefined ? [] : [{ work, ...peer }];
  },
);

const { background, grid, text, mutedText, curves } = palettes.light;
const chart = init(null, null, { renderer: "svg", ssr: true, width: 960, height: 110 + 28 * rows.length });
chart.setOption({
  animation: false,
  backgroundColor: background,
  textStyle: { fontFamily: "Arial, Helvetica, sans-serif" },
  title: {
    text: "Times as fast as the peer",
    subtext: "One run, with values checked. The tick on each bar is its target.",
    left: 16,
    top: 12,
    textStyle: { color: text },
    subtextStyle: { color: mutedText },
  },
  grid: { left: 360, right: 130, top: 72, bottom: 34, outerBoundsMode: "none" },
  xAxis: {
    axisLabel: { formatter: "{value}×", color: mutedText },
    splitLine: { lineStyle: { color: grid } },
  },
  yAxis: { type: "category", inverse: true, data: rows.map(({ work }) => work), axisLabel: { color: text } },
  series: [
    {
      type: "bar",
      color: curves[0],
      barWidth: 16,
      data: rows.map(({ ratio, name }) => ({
        value: ratio,
        label: { formatter: `${ratio.toFixed(1)}× ${name}` },
      })),
      label: { show: true, position: "right", color: text },
    },
    {
      type: "scatter",
      symbol: "rect",
      symbolSize: [2, 22],
      color: text,
      data: rows.map(({ target }) => target),
    },
  ],
});
writeFileSync(new URL("../../../docs/images/performance.svg", import.meta.url), chart.renderToSVGString());
chart.dispose();
