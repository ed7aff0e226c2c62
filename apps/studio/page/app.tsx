import { X } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useReducer } from "preact/hooks";
import { Button } from "./controls/button.tsx";
import { Message } from "./controls/fault.tsx";
import { BackendsDialog } from "./dialogs/backends.tsx";
import { CsvDialog } from "./dialogs/csv.tsx";
import { DiscardDialog } from "./dialogs/discard.tsx";
import { ShortcutsDialog } from "./dialogs/shortcuts.tsx";
import type { Editor } from "./editor.ts";
import { Graph } from "./graph/graph.tsx";
import { Transport } from "./graph/transport.tsx";
import { KnotSection } from "./panels/knot-section.tsx";
import { Outline } from "./panels/outline.tsx";
import { SceneSection } from "./panels/scene-section.tsx";
import { SplineSection } from "./panels/spline-section.tsx";
import { TopBar } from "./panels/top-bar.tsx";
import { Variables } from "./panels/variables.tsx";
import { applyTheme } from "./theme.ts";

const DIALOGS = { backends: BackendsDialog, csv: CsvDialog, shortcuts: ShortcutsDialog };
const INFO_MILLISECONDS = 4000;

function Toast({ editor }: { editor: Editor }): JSX.Element {
  const { notice } = editor.view;
  const dismiss = (): void => editor.show({ notice: undefined });
  useEffect(() => {
    const timer = notice?.kind === "info" ? setTimeout(dismiss, INFO_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div role="status">
      {notice && (
        <div class={`toast ${notice.kind}`}>
          <p>
            <Message text={notice.text} />
          </p>
          <Button icon={X} label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}

export function App({ editor }: { editor: Editor }): JSX.Element {
  const [, refresh] = useReducer<number, void>((count) => count + 1, 0);
  editor.onChange = refresh;
  const { spline } = editor;
  const { theme, dialog, discarding } = editor.view;
  const title = `${editor.document.unsaved ? "• " : ""}${editor.solver.name} · SplinalTap Studio`;
  const OpenDialog = dialog && DIALOGS[dialog];
  useLayoutEffect(() => applyTheme(theme), [theme]);
  useLayoutEffect(() => void Object.assign(document, { title }), [title]);
  return (
    <div class="app">
      <TopBar editor={editor} />
      <div key={editor.openings} class="sidebar">
        <Outline editor={editor} />
        <Variables editor={editor} />
      </div>
      <main>
        <Graph editor={editor} />
        <Toast editor={editor} />
        <Transport editor={editor} />
      </main>
      <aside key={`${editor.openings} ${spline?.path}`} class="panel inspector" aria-label="Inspector">
        {spline && <KnotSection editor={editor} spline={spline} />}
        {spline && <SplineSection editor={editor} spline={spline} />}
        <SceneSection editor={editor} />
      </aside>
      {OpenDialog && <OpenDialog editor={editor} onClose={() => editor.show({ dialog: undefined })} />}
      {discarding && <DiscardDialog editor={editor} proceed={discarding} />}
    </div>
  );
}
