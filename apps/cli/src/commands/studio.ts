import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fileTools } from "@splinaltap/node/internal";
import { studioPage } from "@splinaltap/studio";
import type { Flags } from "../arguments/flags.ts";
import { parseSettings } from "../arguments/values.ts";
import { buildScene } from "../build-solver.ts";
import { protectInput, writeOutput } from "../files.ts";
import type { Terminal } from "../terminal.ts";

export async function studio(flags: Flags, terminal: Terminal): Promise<void> {
  const { studio: words = true, outputFile, ...sceneFlags } = flags;
  const save = parseSettings("--studio", words, ["save"]).get("save") ?? outputFile;
  await protectInput(flags.inputFile, save);
  const solver = Object.keys(sceneFlags).length > 0 ? await buildScene(flags, terminal) : undefined;
  const page = studioPage(solver?.toJSON());
  if (save !== undefined) return writeOutput(save, page, terminal);

  const { fileError, openInBrowser, writeAtomic } = await fileTools();
  // The page stays behind: the browser may read it long after this process has ended.
  const folder = await mkdtemp(join(tmpdir(), "splinaltap-")).catch((error) => {
    throw fileError("write", join(tmpdir(), "studio.html"), error);
  });
  const path = join(folder, "studio.html");
  await writeAtomic(path, page);
  if (!(await openInBrowser(pathToFileURL(path).href)))
    terminal.warn(`No browser could be opened. The editor is at ${path}.`);
}
