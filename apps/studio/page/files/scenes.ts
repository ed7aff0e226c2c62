import type { SplineSolver } from "@splinaltap/core";
import { decodeText, warnOfComments } from "@splinaltap/core/internal/text";
import { parseScene, stringifyScene, type TextFormat } from "@splinaltap/core/text";
import type { Editor } from "../editor.ts";
import { download, fileNameFor } from "./download.ts";

function formatOf(fileName: string = ""): TextFormat | undefined {
  return /\.ya?ml$/i.test(fileName) ? "yaml" : /\.json$/i.test(fileName) ? "json" : undefined;
}

/** Opens another scene, after asking if that would lose work. */
export function replaceScene(
  editor: Editor,
  solver: SplineSolver,
  fileName?: string,
  warnings: string[] = [],
): void {
  function proceed(): void {
    editor.open(solver, fileName);
    if (warnings.length > 0) editor.notify("warning", warnings.join("\n"));
  }
  if (editor.document.unsaved) editor.show({ discarding: proceed });
  else proceed();
}

async function openFile(editor: Editor, file: File): Promise<void> {
  const warnings: string[] = [];
  try {
    const options = {
      file: file.name,
      format: formatOf(file.name),
      onWarning: (message: string) => warnings.push(message),
    };
    const text = decodeText(new Uint8Array(await file.arrayBuffer()), options);
    const solver = await parseScene(text, options);
    warnOfComments(text, options);
    replaceScene(editor, solver, file.name, warnings);
  } catch (error) {
    editor.report(error as Error);
  }
}

export function chooseFile(editor: Editor): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: ".json,.yaml,.yml" });
  input.onchange = () => input.files?.[0] && openFile(editor, input.files[0]);
  input.click();
}

/** Downloads the scene, by default in the format that it last had. Resolves to whether that worked. */
export async function saveScene(
  editor: Editor,
  format: TextFormat = formatOf(editor.fileName) ?? "json",
): Promise<boolean> {
  const scene = editor.document;
  const data = scene.history.current;
  const name = (formatOf(editor.fileName) === format && editor.fileName) || fileNameFor(editor, format);
  if (!(await download(editor, name, async () => [await stringifyScene(scene.solver, format)]))) return false;
  scene.markSaved(data);
  editor.fileName = name;
  editor.onChange();
  return true;
}

/** Opens files that are dropped anywhere on the page, and warns before unsaved work is closed. */
export function guardWindow(editor: Editor): void {
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 1) void openFile(editor, files[0]);
    else editor.notify("error", "Drop one scene file at a time.");
  });
  addEventListener("beforeunload", (event) => editor.document.unsaved && event.preventDefault());
}
