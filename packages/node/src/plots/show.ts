import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plot } from "@splinaltap/plot";
import { fileError } from "../files/file-error.ts";
import { writeAtomic } from "../files/write-atomic.ts";
import { hasDisplay, openInBrowser } from "./open-browser.ts";
import { renderPage } from "./page.ts";

/** The page stays behind: the browser may read it long after this process has ended. */
async function writePage(plot: Plot): Promise<string> {
  const page = await renderPage(plot);
  const folder = await mkdtemp(join(tmpdir(), "splinaltap-")).catch((error) => {
    throw fileError("write", join(tmpdir(), "plot.html"), error);
  });
  const path = join(folder, "plot.html");
  await writeAtomic(path, page);
  return path;
}

export async function show(plot: Plot, onWarning: (message: string) => void): Promise<void> {
  if (hasDisplay()) {
    const path = await writePage(plot);
    if (await openInBrowser(pathToFileURL(path).href)) return;
    onWarning(`No browser could be opened. The interactive plot is at ${path}.`);
  }
  const { stdout } = process;
  const columns = Math.max(20, Math.min(stdout.columns || 80, 160));
  const rows = Math.max(10, Math.min((stdout.rows || 26) - 2, 40));
  stdout.write(plot.toText({ columns, rows, color: Boolean(stdout.isTTY && stdout.hasColors(256)) }));
}
