/** What runs in a saved page, after ECharts and with `plot` defined. It is text so that no bundler rewrites it. */
export const PAGE_SCRIPT: string = `
const { option, width, height } = plot;
const holder = document.getElementById("plot");
const isHeatMap = option.series.some(({ id }) => id === "cells");
const chart = echarts.init(holder, null, {
  width,
  height,
  renderer: isHeatMap ? "canvas" : "svg",
  devicePixelRatio: 2 * Math.ceil(devicePixelRatio),
});
const hidden = new Set();
let zoomed = false;

function table(rows) {
  const element = document.createElement("table");
  for (const { name, color, value, digits = 7, estimated } of rows) {
    const row = element.insertRow();
    const [swatch, label, number] = [0, 1, 2].map(() => row.insertCell());
    swatch.textContent = color ? "●" : "";
    swatch.style.color = color;
    label.textContent = name;
    number.textContent = (estimated ? "≈ " : "") + Number(value.toPrecision(estimated ? 4 : digits));
  }
  return element;
}

// Lines have different knots, so one with no sample at the pointer is read off its polyline, and says so.
function readLines([{ axisValue: x, axisIndex }]) {
  const rows = option.series.flatMap(({ id, name, color, data, xAxisIndex }) => {
    if (!String(id).startsWith("curve ") || xAxisIndex !== axisIndex || hidden.has(name)) return [];
    const i = data.findLastIndex(([at]) => at <= x);
    const [[x0, y0] = [], [x1, y1] = []] = [data[i], data[i + 1]];
    const value = x0 === x ? y0 : y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    return Number.isNaN(value) ? [] : [{ name: name.trim() || "value", color, value, estimated: x0 !== x }];
  });
  return table([{ name: "at", value: x, digits: 13 }, ...rows.slice(0, 24)]);
}

function readCell({ value }) {
  const axes = [option.xAxis[0], option.yAxis[0], option.yAxis[1]];
  return table(axes.map(({ name }, i) => ({ name: name || ["x", "y", "value"][i], value: value[i], digits: i < 2 ? 13 : 7 })));
}

function reset() {
  const zoom = { type: "inside", filterMode: "none" };
  const reading = isHeatMap ? { formatter: readCell } : { trigger: "axis", formatter: readLines };
  const dataZoom = isHeatMap
    ? [{ ...zoom, xAxisIndex: 0 }, { ...zoom, yAxisIndex: 0 }]
    : [{ ...zoom, xAxisIndex: option.xAxis.map((_, i) => i) }];
  hidden.clear();
  zoomed = false;
  chart.setOption({ dataZoom, ...option, tooltip: { ...reading, ...option.tooltip } }, true);
}

// The saved ticks suit the whole view only.
const freeTicks = {
  interval: null,
  axisTick: { customValues: null },
  axisLabel: { customValues: null, showMinLabel: false, showMaxLabel: false },
  splitLine: { showMinLine: false, showMaxLine: false },
};
chart.on("datazoom", () => {
  if (zoomed) return;
  zoomed = true;
  chart.setOption({ xAxis: option.xAxis.map(() => freeTicks), yAxis: isHeatMap ? [freeTicks] : [] });
});
chart.on("legendselectchanged", ({ name, selected }) => (selected[name] ? hidden.delete(name) : hidden.add(name)));
holder.addEventListener("dblclick", reset);

function fitWindow() {
  const scale = Math.min(innerWidth / width, Math.max(1, (innerHeight - 40) / height), 1.75);
  holder.style.transform = "scale(" + scale + ")";
  Object.assign(holder.parentNode.style, { width: width * scale + "px", height: height * scale + "px" });
}
addEventListener("resize", fitWindow);
fitWindow();
reset();
`;
