import type { LineSeriesOption, SeriesOption } from "echarts";
import type { Point, Trace } from "../figure/types.ts";
import type { Palette } from "../themes.ts";

const DASHES: readonly ("solid" | number[])[] = ["solid", [7, 5], [1, 4], [9, 4, 1, 4]];
const TANGENT_PIXELS = 30;

/** Where and how one trace is drawn. */
export interface Pen {
  readonly id: string;
  readonly name: string;
  readonly panel: number;
  /** Chooses the color, and once the colors run out, the dash. */
  readonly index: number;
  readonly palette: Palette;
  /** Several lines share these knots, which then take no line's color. */
  readonly sharedKnots: boolean;
  /** Pixels to a unit of each axis. */
  readonly scale: Point;
}

function segments(pairs: readonly (readonly Point[])[]): Point[] {
  return pairs.flatMap(([from, to]) => [from, to, [to[0], Number.NaN]]);
}

function tangentSegments({ tangents }: Trace, [across, up]: Point): Point[] {
  return segments(
    tangents.map(({ knot, side, slope }) => {
      const run = (side * TANGENT_PIXELS) / Math.hypot(across, slope * up);
      return [knot, [knot[0] + run, knot[1] + run * slope]];
    }),
  );
}

/** Whether the line goes up and down so often that a bold stroke would fill the panel. */
function isScribble({ line }: Trace, [across, up]: Point): boolean {
  let travel = 0;
  for (let i = 1; i < line.length; i++) {
    const rise = Math.abs(line[i][1] - line[i - 1][1]);
    if (!Number.isNaN(rise)) travel += rise;
  }
  return travel * up > 6 * (line[line.length - 1][0] - line[0][0]) * across;
}

/** The line, then those of its marks that it has. They share a name, so the legend hides them together. */
export function drawTrace(
  trace: Trace,
  { id, name, panel, index, palette, sharedKnots, scale }: Pen,
): SeriesOption[] {
  const color = palette.curves[index % palette.curves.length];
  const dash = DASHES[Math.floor(index / palette.curves.length) % DASHES.length];
  const base = {
    name,
    color,
    xAxisIndex: panel,
    yAxisIndex: panel,
    silent: true,
    emphasis: { disabled: true },
  };
  const line = (
    part: string,
    data: Point[],
    lineStyle: LineSeriesOption["lineStyle"],
    z: number,
  ): SeriesOption => ({
    ...base,
    id: `${part} ${id}`,
    type: "line",
    symbol: "none",
    data,
    z,
    lineStyle: { cap: "round", join: "round", ...lineStyle },
  });
  const dots = { ...base, type: "scatter", progressive: 0 } as const;
  const marks: SeriesOption[] = [
    line("arms", segments(trace.handles), { width: 1, opacity: 0.65 }, 3),
    line("tangents", tangentSegments(trace, scale), { width: 1.25, color: palette.text }, 5),
    {
      ...dots,
      id: `handles ${id}`,
      data: trace.handles.map(([, handle]) => handle),
      z: 6,
      symbol: "diamond",
      symbolSize: 8,
      itemStyle: { color: palette.background, borderColor: color, borderWidth: 1.25, opacity: 1 },
    },
    {
      ...dots,
      id: `knots ${id}`,
      data: trace.knots,
      z: trace.crowded ? 2 : 7,
      symbolSize: trace.crowded ? 3.5 : 9,
      itemStyle: {
        color: sharedKnots ? palette.text : color,
        ...(trace.crowded
          ? { opacity: 0.4 }
          : { opacity: 1, borderColor: palette.background, borderWidth: 1.5 }),
      },
    },
  ];
  const width = isScribble(trace, scale) ? 1 : 2.25;
  return [
    line("curve", trace.line, { width, type: dash }, 4),
    ...marks.filter(({ data }) => (data as Point[]).length > 0),
  ];
}
