import { describe, expect, it } from "vitest";
import { getHeatMap, type Plot } from "../src/index.ts";
import { textsOf } from "./helpers.ts";

/** Each is x, y, value, left, right, bottom, top. */
const cells = (plot: Plot) => plot.option.series[0].data as number[][];

describe("a heat map", () => {
  it("reads values row-major, reaches halfway between nodes, and leaves NaN empty", () => {
    expect(
      cells(getHeatMap({ x: [0, 2, 10], y: [1, 0], values: [1, 2, 3, Number.NaN, Number.NaN, 6] })),
    ).toEqual([
      [0, 0, 2, -1, 1, -0.5, 0.5],
      [0, 1, 1, -1, 1, 0.5, 1.5],
      [2, 1, 3, 1, 6, 0.5, 1.5],
      [10, 0, 6, 6, 14, -0.5, 0.5],
    ]);
  });

  it("colors from one end of the scale to the other, also past valueRange", async () => {
    const data = { x: [0, 1, 2], y: [0], values: [-50, 5, 50] };
    const svg = await getHeatMap(data, { valueRange: [0, 10], valueLabel: "<b>" }).toSVG();
    expect(svg.match(/(?<=fill=")rgb[^"]*/g)).toEqual(["rgb(68,1,84)", "rgb(33,145,140)", "rgb(253,231,37)"]);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["<b>", "10"]));
    expect(getHeatMap(data).toText({ columns: 20 })).toMatch(/·+▒+█+\n/);
  });

  it("averages a fine grid down, so that a plane stays that plane", () => {
    const x = Array.from({ length: 1000 }, (_, i) => i);
    const all = cells(
      getHeatMap({
        x,
        y: x,
        values: Float64Array.from({ length: 1e6 }, (_, k) => 2 * Math.floor(k / 1000) - (k % 1000)),
      }),
    );
    expect(all).toHaveLength(250 * 250);
    expect(all.every(([at, up, value]) => Math.abs(value - (2 * at - up)) < 1e-9)).toBe(true);
  });

  it("draws a single value", async () => {
    expect(await getHeatMap({ x: [3], y: [0], values: [7] }).toSVG()).toContain('fill="rgb(33,145,140)"');
  });

  it.each([
    [undefined, "needs x"],
    [{ x: [0, 1], y: [0], values: [-1e308, 1e308] }, "too far apart"],
    [{ x: [0, 1], y: [], values: [] }, "needs y"],
    [{ x: [0, 2, 1], y: [0], values: [1, 2, 3] }, "x[2] is 1"],
    [{ x: [0, 0], y: [0], values: [1, 2] }, "x[1] is 0"],
    [{ x: [0, 1], y: [0, 1], values: [1, 2, 3] }, "needs 4 values; got 3"],
    [{ x: [0, 1], y: [0], values: [[1], [2]] }, "values[0] is not a number"],
  ])("refuses %j", (data, message) => {
    expect(() => getHeatMap(data as never)).toThrow(message);
  });
});
