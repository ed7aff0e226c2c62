import { focusGraph } from "../controls/focus.ts";
import type { Editor } from "../editor.ts";
import { chooseFile, saveScene } from "../files/scenes.ts";
import { roundStep, snap } from "../model/numbers.ts";
import { addKnot, deleteSelected, nudge, stepGrip, stepKnot } from "./knots.ts";
import { addGroup, addSpline, stepSpline } from "./outline.ts";

export interface Command {
  readonly label: string;
  /** As `keyName` gives them. The command is told which one was pressed, by its index. */
  readonly keys: readonly string[];
  run(editor: Editor, key: number, shift: boolean): void;
}

export function zoom(editor: Editor, x: number, y: number): void {
  editor.show({ viewport: editor.view.viewport.zoomed(x, y) });
}

export function frameSelected(editor: Editor): void {
  const trace = editor.selectedTrace;
  editor.frame(trace ? [trace] : editor.traces);
}

export function togglePlay(editor: Editor): void {
  editor.show({ playing: !editor.view.playing });
}

function stepPlayhead(editor: Editor, steps: number): void {
  const step = roundStep(editor.view.viewport.grid.x / 10);
  editor.show({ playhead: snap(editor.view.playhead + steps * step, step) });
}

function selectOutwards(editor: Editor): void {
  const { spline, knot, side } = editor.selection;
  editor.select(side ? { spline, knot } : { spline });
}

const sign = (key: number): 1 | -1 => (key % 2 === 0 ? -1 : 1);

/** These work wherever the focus is. */
export const GLOBAL_COMMANDS: readonly Command[] = [
  { label: "Undo", keys: ["Ctrl+Z"], run: (editor) => editor.travel("undo") },
  { label: "Redo", keys: ["Ctrl+Shift+Z", "Ctrl+Y"], run: (editor) => editor.travel("redo") },
  { label: "Open", keys: ["Ctrl+O"], run: chooseFile },
  { label: "Save", keys: ["Ctrl+S"], run: (editor) => void saveScene(editor) },
];

/** These work unless the focused control has a use for the key. */
export const GRAPH_COMMANDS: readonly Command[] = [
  { label: "Previous, next knot", keys: ["[", "]"], run: (editor, key) => stepKnot(editor, sign(key)) },
  {
    label: "Previous, next spline",
    keys: ["PageUp", "PageDown"],
    run: (editor, key) => stepSpline(editor, sign(key)),
  },
  { label: "The knot’s handles or tangent", keys: ["H"], run: stepGrip },
  { label: "Deselect", keys: ["Escape"], run: selectOutwards },
  {
    label: "Move it, or pan; Shift goes further",
    keys: ["←", "→", "↓", "↑"],
    run(editor, key, shift) {
      const steps = sign(key) * (shift ? 10 : 1);
      nudge(editor, key < 2 ? steps : 0, key < 2 ? 0 : steps);
    },
  },
  {
    label: "Add a knot at the playhead",
    keys: ["K"],
    run: (editor) => addKnot(editor, editor.view.playhead),
  },
  { label: "Delete the knot, or reset the handle", keys: ["Delete", "Backspace"], run: deleteSelected },
  {
    label: "Type the knot’s value",
    keys: ["Enter"],
    run: () => document.getElementById("knot-value")?.focus(),
  },
  {
    label: "New spline, new group",
    keys: ["N", "G"],
    run: (editor, key) => [addSpline, addGroup][key](editor),
  },
  { label: "Play or pause", keys: ["Space"], run: togglePlay },
  { label: "Step the playhead", keys: [",", "."], run: (editor, key) => stepPlayhead(editor, sign(key)) },
  {
    label: "Zoom out, in",
    keys: ["-", "+"],
    run: (editor, key) => zoom(editor, 1.4 ** sign(key), 1.4 ** sign(key)),
  },
  { label: "Fit the spline", keys: ["F"], run: frameSelected },
  { label: "Fit everything", keys: ["A"], run: (editor) => editor.frame(editor.traces) },
  { label: "Show the shortcuts", keys: ["?"], run: (editor) => editor.show({ dialog: "shortcuts" }) },
];

const KEY_NAMES = new Map(
  Object.entries({ " ": "Space", "=": "+", ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" }),
);

function keyName(event: KeyboardEvent): string {
  const key = KEY_NAMES.get(event.key) ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  // AltGr, which some layouts need for brackets, arrives as Ctrl with Alt.
  if (event.altKey || !(event.ctrlKey || event.metaKey)) return key;
  return `Ctrl+${event.shiftKey ? "Shift+" : ""}${key}`;
}

/** Runs the command for a key that no control has taken. */
export function onKey(editor: Editor, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || target.closest("dialog, [popover]")) return;
  const name = keyName(event);
  const isTaken =
    target.matches("input, select, textarea") ||
    (event.altKey && event.key.startsWith("Arrow")) ||
    (target.matches("button, summary") && ["Space", "Enter"].includes(name));
  const commands = [...GLOBAL_COMMANDS, ...(isTaken || editor.document.previewing ? [] : GRAPH_COMMANDS)];
  const command = commands.find(({ keys }) => keys.includes(name));
  if (!command) return;
  event.preventDefault();
  // Arrows and Delete must next act on the knot, not on a row of the tree.
  if (GRAPH_COMMANDS.includes(command)) focusGraph();
  command.run(editor, command.keys.indexOf(name), event.shiftKey);
}
