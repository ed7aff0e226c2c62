import type { XAXisComponentOption } from "echarts";
import type { Interval } from "../options.ts";
import type { Palette } from "../themes.ts";
import { LABEL_SIZE } from "./frame.ts";
import { formatTick, roundStep, ticksIn } from "./numbers.ts";
import { textWidth } from "./text.ts";

/** The room that an axis's name takes. */
export const NAME_ROOM = 24;
/** The room that the labels under a panel take. */
export const TICK_ROOM = 22;
const LABEL_GAP = 10;

/** A value axis, for either direction. */
type Axis = Omit<Extract<XAXisComponentOption, { type?: "value" }>, "mainType" | "position">;

/** An axis from exactly one end of `range` to the other, with a tick at each multiple of `step`. */
export interface Scale {
  readonly range: Interval;
  readonly step: number;
}

/** The room that the labels beside a panel take. */
export function labelRoom({ range, step }: Scale): number {
  const labels = ticksIn(range, step).map((tick) => formatTick(tick).replaceAll("\u2212", "+"));
  return LABEL_GAP + Math.max(0, ...labels.map((label) => textWidth(label, LABEL_SIZE)));
}

export function verticalScale(range: Interval, pixels: number): Scale {
  return { range, step: roundStep(range, Math.max(3, Math.min(8, pixels / 56))) };
}

export function horizontalScale(range: Interval, pixels: number): Scale {
  const widest = labelRoom({ range, step: roundStep(range, 10) });
  return { range, step: roundStep(range, Math.max(2, Math.min(10, pixels / (1.5 * widest + 30)))) };
}

export function drawAxis({ range, step }: Scale, palette: Palette, name: string, nameGap: number): Axis {
  const [startsRound, endsRound] = range.map((end) => Math.abs(end / step - Math.round(end / step)) < 1e-6);
  return {
    type: "value",
    min: range[0],
    max: range[1],
    minInterval: step,
    maxInterval: step,
    name,
    nameGap,
    nameLocation: "middle",
    nameMoveOverlap: false,
    nameTextStyle: { color: palette.mutedText, fontSize: 13 },
    axisLine: { show: false, onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: false },
    axisLabel: {
      color: palette.mutedText,
      fontSize: LABEL_SIZE,
      margin: LABEL_GAP,
      formatter: formatTick,
      showMinLabel: startsRound,
      showMaxLabel: endsRound,
    },
    splitLine: { showMinLine: startsRound, showMaxLine: endsRound, lineStyle: { color: palette.grid } },
  };
}
