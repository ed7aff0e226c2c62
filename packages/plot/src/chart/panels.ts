import type { Figure, Panel } from "../figure/types.ts";
import type { PlotOptions } from "../options.ts";
import { drawAxis, horizontalScale, labelRoom, NAME_ROOM, TICK_ROOM, verticalScale } from "./axes.ts";
import { type Chart, caption, checkRoom, emptyOption, type Frame, makeFrame } from "./frame.ts";
import { breakLegend, drawLegend, LEGEND_ROW, type Legend, legendName } from "./legend.ts";
import { drawTrace } from "./series.ts";
import { fit, textWidth } from "./text.ts";

const HEADING = { fontSize: 14, fontWeight: 700 } as const;
const NOTE_ROW = 17;
const MAX_NOTES = 5;
const [COLUMN_GAP, ROW_GAP] = [24, 18];

export function columnCount(panels: number, { columns }: PlotOptions): number {
  return Math.min(panels, columns ?? (panels <= 4 ? 1 : panels <= 8 ? 2 : panels <= 15 ? 3 : 4));
}

function namesIn({ traces }: Panel): string[] {
  return [...new Set(traces.map(({ name }) => name))];
}

/** One legend under the title when every panel shows the same names, else one beside each heading. */
function planLegends(
  figure: Figure,
  frame: Frame,
  cellWidth: number,
  show: boolean,
): { shared: Legend; own: Legend[] } {
  const { names, panels, title } = figure;
  const alike = panels.every((panel) => namesIn(panel).length === names.length);
  const obvious = names.length === 1 && (panels.length > 1 || names[0] === title || names[0] === "");
  return {
    shared: breakLegend(show && alike && !obvious ? names : [], frame.width - 2 * frame.margin, 4),
    own: panels.map((panel) => {
      const room = cellWidth - Math.min(textWidth(panel.title, HEADING.fontSize + 1), cellWidth / 2) - 16;
      return breakLegend(
        show && !alike ? namesIn(panel).filter((name) => name !== panel.title) : [],
        room,
        3,
      );
    }),
  };
}

function footnotes(figure: Figure, legends: readonly Legend[]): string[] {
  const omitted = legends.reduce((sum, legend) => sum + legend.omitted, 0);
  const notes = [...(omitted > 0 ? [`The legend has no room for ${omitted} more.`] : []), ...figure.notes];
  if (notes.length <= MAX_NOTES) return notes;
  return [...notes.slice(0, MAX_NOTES - 1), `${notes.length - MAX_NOTES + 1} more are left out.`];
}

/** Lays the panels out in a table over a common position axis. */
export function drawFigure(figure: Figure, options: PlotOptions): Chart {
  const { panels, range } = figure;
  const { xLabel = "", yLabel = "" } = options;
  const frame = makeFrame({ ...options, title: figure.title });
  const { palette, width, margin } = frame;
  const columns = columnCount(panels.length, options);
  const rows = Math.ceil(panels.length / columns);
  const cellWidth = (width - 2 * margin - (columns - 1) * COLUMN_GAP) / columns;
  const { shared, own } = planLegends(figure, frame, cellWidth, options.legend !== false);
  const notes = footnotes(figure, [shared, ...own]);

  const headingRows = Math.max(...panels.map(({ title }, i) => Math.max(title ? 1 : 0, own[i].rows.length)));
  const heading = headingRows > 0 ? headingRows * LEGEND_ROW + 4 : 0;
  const top = frame.top + (shared.rows.length > 0 ? shared.rows.length * LEGEND_ROW + 8 : 0);
  const notesHeight = notes.length > 0 ? notes.length * NOTE_ROW + 10 : 0;
  const bottom = TICK_ROOM + (xLabel ? NAME_ROOM : 0) + notesHeight + margin - 6;
  const fixedHeight = top + rows * heading + (rows - 1) * ROW_GAP + bottom;
  const naturalPanel = Math.max(100, Math.min(cellWidth * 0.45, 400 / Math.sqrt(rows) - 10 * (rows - 1)));
  const height = options.height ?? Math.round(fixedHeight + rows * naturalPanel);
  const panelHeight = (height - fixedHeight) / rows;

  const scales = panels.map(({ extent }) => verticalScale(extent, panelHeight));
  const labels = Math.max(...scales.map(labelRoom));
  const inset = labels + (yLabel ? NAME_ROOM : 0);
  const panelWidth = cellWidth - inset - 4;
  checkRoom(panelWidth, panelHeight, width, height);
  const across = horizontalScale(range, panelWidth);

  const option = emptyOption(frame);
  option.legend.push(...drawLegend(shared, frame.top, { left: margin }, palette));
  for (const [i, panel] of panels.entries()) {
    const left = Math.round(margin + (i % columns) * (cellWidth + COLUMN_GAP));
    const cellTop = Math.round(top + Math.floor(i / columns) * (heading + panelHeight + ROW_GAP));
    const lowest = i + columns >= panels.length;
    const room = own[i].rows.length > 0 ? cellWidth / 2 : cellWidth - inset;
    if (panel.title)
      option.title.push(
        caption(panel.title, { left: left + inset, top: cellTop, room }, { ...HEADING, color: palette.text }),
      );
    option.legend.push(...drawLegend(own[i], cellTop + 1, { right: width - left - cellWidth + 4 }, palette));
    option.grid.push({
      left: left + inset,
      top: cellTop + heading,
      width: Math.round(panelWidth),
      height: Math.round(panelHeight),
      outerBoundsMode: "none",
    });
    const x = drawAxis(across, palette, lowest ? fit(xLabel, 13, panelWidth) : "", TICK_ROOM + 10);
    const y = drawAxis(
      scales[i],
      palette,
      i % columns === 0 ? fit(yLabel, 13, panelHeight) : "",
      labels + 10,
    );
    option.xAxis.push({
      ...x,
      gridIndex: i,
      axisLine: { ...x.axisLine, show: true },
      axisLabel: { ...x.axisLabel, show: lowest },
    });
    option.yAxis.push({ ...y, gridIndex: i });

    // A name keeps its color from panel to panel while there are colors enough.
    const order = figure.names.length <= palette.curves.length ? figure.names : namesIn(panel);
    for (const [k, trace] of panel.traces.entries()) {
      option.series.push(
        ...drawTrace(trace, {
          id: `${i}.${k}`,
          name: legendName(trace.name),
          panel: i,
          index: order.indexOf(trace.name),
          palette,
          sharedKnots: options.compare !== undefined && options.overlay !== false,
          scale: [panelWidth / (range[1] - range[0]), panelHeight / (panel.extent[1] - panel.extent[0])],
        }),
      );
    }
  }
  for (const [i, note] of notes.entries()) {
    const place = {
      left: margin,
      top: height - margin + 10 - (notes.length - i) * NOTE_ROW,
      room: width - 2 * margin,
    };
    option.title.push(caption(note, place, { color: palette.mutedText, fontSize: 11 }));
  }
  return { option, width, height };
}
