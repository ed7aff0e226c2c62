// Sets up, then runs a tool of the workspace: node run.mjs <tool> <arguments>. With no tool, only sets up.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, setUp } from "./setup.mjs";

/** The tool's script. Running it with Node, not through its shim, needs no shell. */
function scriptOf(tool) {
  const folder = join(root, "node_modules", { biome: "@biomejs/biome", tsc: "typescript" }[tool] ?? tool);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return join(folder, typeof bin === "string" ? bin : bin[tool]);
}

const [tool, ...args] = process.argv.slice(2);
setUp();
if (tool) {
  const command = tool === "node" ? args : [scriptOf(tool), ...args];
  process.exitCode = spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" }).status ?? 1;
}
