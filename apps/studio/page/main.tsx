import { cpuBackend } from "@splinaltap/backend-cpu";
import { gpujsBackend } from "@splinaltap/backend-gpujs";
import { webgpuBackend } from "@splinaltap/backend-webgpu";
import { BackendManager, SplineSolver } from "@splinaltap/core";
import { render } from "preact";
import { onKey } from "./actions/commands.ts";
import { App } from "./app.tsx";
import { Editor } from "./editor.ts";
import { EXAMPLES } from "./files/examples.ts";
import { guardWindow } from "./files/scenes.ts";
import { failureOf } from "./model/curves.ts";
import { storedTheme } from "./theme.ts";

for (const provider of [cpuBackend(), webgpuBackend(), gpujsBackend()]) BackendManager.register(provider);

const editor = new Editor(EXAMPLES[0].create(), storedTheme());
const scene = document.getElementById("scene")?.textContent;
if (scene) editor.report(failureOf(() => editor.open(SplineSolver.fromJSON(JSON.parse(scene)))));

guardWindow(editor);
addEventListener("keydown", (event) => onKey(editor, event));
// A canvas does not wait for its font.
document.fonts
  .load("11px Inter")
  .finally(() => render(<App editor={editor} />, document.body.appendChild(document.createElement("div"))));
