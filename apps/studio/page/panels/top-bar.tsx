import { BackendManager } from "@splinaltap/core";
import { THEMES } from "@splinaltap/plot/internal";
import {
  Contrast,
  Cpu,
  FolderOpen,
  Keyboard,
  Moon,
  Redo2,
  Save,
  Shapes,
  Share,
  Sun,
  Undo2,
} from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import type { Editor } from "../editor.ts";
import { EXAMPLES } from "../files/examples.ts";
import { exportSvg } from "../files/exports.ts";
import { chooseFile, replaceScene, saveScene } from "../files/scenes.ts";
import logo from "../icon.svg";

const THEME_ICONS = { dark: Moon, medium: Contrast, light: Sun };

export function TopBar({ editor }: { editor: Editor }): JSX.Element {
  const { history, unsaved } = editor.document;
  const examples = EXAMPLES.map(({ name, hint, create }) => ({
    label: name,
    hint,
    run: () => replaceScene(editor, create()),
  }));
  const saves = [
    { label: "Save as JSON", run: () => saveScene(editor, "json") },
    { label: "Save as YAML", run: () => saveScene(editor, "yaml") },
  ];
  const exports = [
    {
      label: "Samples as CSV…",
      hint: "Every spline, over the range",
      run: () => editor.show({ dialog: "csv" }),
    },
    { label: "Chart as SVG", hint: "The visible splines, in this theme", run: () => exportSvg(editor) },
  ];
  return (
    <header class="top-bar">
      <img src={logo} alt="SplinalTap Studio" width={24} height={24} />
      <h1>{editor.solver.name}</h1>
      <span class="unsaved">{unsaved && "Edited"}</span>
      <span class="spacer" />
      <Menu icon={Shapes} label="Examples" items={examples} />
      <Button icon={FolderOpen} label="Open" keys="Ctrl+O" worded onClick={() => chooseFile(editor)} />
      <Menu icon={Save} label="Save" items={saves} />
      <Menu icon={Share} label="Export" items={exports} />
      <span class="divider" />
      <Button
        icon={Undo2}
        label="Undo"
        keys={history.undoLabel}
        disabled={!history.undoLabel}
        onClick={() => editor.travel("undo")}
      />
      <Button
        icon={Redo2}
        label="Redo"
        keys={history.redoLabel}
        disabled={!history.redoLabel}
        onClick={() => editor.travel("redo")}
      />
      <span class="divider" />
      <Button
        icon={Cpu}
        label={`Backend: ${BackendManager.current}`}
        worded
        onClick={() => editor.show({ dialog: "backends" })}
      />
      <fieldset class="segments" aria-label="Theme">
        {THEMES.map((theme) => (
          <Button
            key={theme}
            icon={THEME_ICONS[theme]}
            label={`Use the ${theme} theme`}
            aria-pressed={theme === editor.view.theme}
            onClick={() => editor.show({ theme })}
          />
        ))}
      </fieldset>
      <Button
        icon={Keyboard}
        label="Shortcuts"
        keys="?"
        onClick={() => editor.show({ dialog: "shortcuts" })}
      />
    </header>
  );
}
