import type { Samples } from "@splinaltap/core";
import { csvHeading, jsonNumber } from "@splinaltap/core/internal/text";
import { getPlot } from "@splinaltap/plot";
import type { Editor } from "../editor.ts";
import { download, fileNameFor } from "./download.ts";

/** The browser holds a whole download in memory. */
export const MAX_CSV_VALUES = 10_000_000;

function csvRows({ positions, results }: Samples, paths: readonly (readonly string[])[]): string {
  const columns = [positions, ...paths.map(([group, name]) => results[group][name])];
  const rows = Array.from(positions, (_, row) => columns.map((column) => jsonNumber(column[row])));
  return rows.map((row) => `${row.join(",")}\n`).join("");
}

/** Downloads `count` evenly spaced samples of every spline, taken on the current backend. */
export async function exportCsv(editor: Editor, count: number): Promise<void> {
  const solver = editor.solver.copy();
  const splines = solver.getSplines();
  const paths = splines.map(({ group, name }) => [group.name, name]);
  await download(editor, fileNameFor(editor, "csv"), async (onWarning) => {
    const parts = [`${["@", ...splines.map(({ path }) => csvHeading(path))].join(",")}\n`];
    for await (const block of solver.sampleBlocks({ count }, { onWarning }))
      parts.push(csvRows(block, paths));
    return parts;
  });
}

export async function exportSvg(editor: Editor): Promise<void> {
  const splines = editor.traces.map(({ spline }) => spline.path);
  if (splines.length === 0) return editor.notify("error", "There is no visible spline to draw.");
  await download(editor, fileNameFor(editor, "svg"), async (onWarning) => [
    await getPlot(editor.solver, { splines, theme: editor.view.theme, overlay: true, onWarning }).toSVG(),
  ]);
}
