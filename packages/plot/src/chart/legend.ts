import type { LegendComponentOption } from "echarts";
import type { Palette } from "../themes.ts";
import { LABEL_SIZE } from "./frame.ts";
import { printable, textWidth } from "./text.ts";

const SWATCH = 18;
const GAP = 16;
const MAX_NAME_WIDTH = 260;
export const LEGEND_ROW = 20;

export interface Legend {
  /** One component a row, so that the height is known before ECharts has measured anything. */
  readonly rows: readonly (readonly string[])[];
  /** How many names found no room. */
  readonly omitted: number;
}

/** ECharts keeps names as keys of a plain object, and takes an empty one for a line break. */
export function legendName(name: string): string {
  return name === "" || name in Object.prototype ? `${name} ` : printable(name);
}

export function breakLegend(names: readonly string[], room: number, maxRows: number): Legend {
  const rows: string[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const name of names.map(legendName)) {
    const width = SWATCH + 5 + Math.min(textWidth(name, LABEL_SIZE), MAX_NAME_WIDTH);
    if (used + width > room) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(name);
    used += width + GAP;
  }
  return { rows: rows.slice(0, maxRows), omitted: rows.slice(maxRows).flat().length };
}

export function drawLegend(
  { rows }: Legend,
  top: number,
  side: { left: number } | { right: number },
  palette: Palette,
): LegendComponentOption[] {
  return rows.map((names, row) => ({
    ...side,
    top: top + row * LEGEND_ROW,
    padding: 0,
    align: "left",
    itemWidth: SWATCH,
    itemHeight: 12,
    itemGap: GAP,
    lineStyle: { width: 3, inactiveColor: palette.axis, inactiveWidth: 3 },
    itemStyle: { opacity: 0 },
    inactiveColor: palette.axis,
    textStyle: { color: palette.text, fontSize: LABEL_SIZE },
    data: names.map((name) =>
      textWidth(name, LABEL_SIZE) > MAX_NAME_WIDTH
        ? { name, textStyle: { width: MAX_NAME_WIDTH, overflow: "truncate" } }
        : name,
    ),
  }));
}
