// Loaded on the first render. Importing the parts one by one loads half of what `echarts/charts` would.
import { init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import "echarts/lib/chart/custom";
import "echarts/lib/chart/line";
import "echarts/lib/chart/scatter";
import "echarts/lib/component/graphic";
import "echarts/lib/component/grid";
import "echarts/lib/component/legend";
import "echarts/lib/component/markArea";
import "echarts/lib/component/markLine";
import "echarts/lib/component/markPoint";
import "echarts/lib/component/title";
import "echarts/lib/component/visualMapContinuous";
import type { Chart } from "./frame.ts";

use(SVGRenderer);

/** What ECharts adds to each shape so that a client can revive the picture; half of a heat map's size. */
const REVIVAL = / (ecmeta_\w+|class)="[^"]*"|<style[^>]*>.*?<\/style>\n?/gs;

export function renderSVG({ option: { tooltip: _, ...option }, width, height }: Chart): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    chart.setOption(option);
    return chart.renderToSVGString().replace(REVIVAL, "");
  } finally {
    chart.dispose();
  }
}
