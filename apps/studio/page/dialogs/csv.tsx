import { BackendManager } from "@splinaltap/core";
import type { JSX } from "preact";
import { Dialog } from "../controls/dialog.tsx";
import type { Editor } from "../editor.ts";
import { exportCsv, MAX_CSV_VALUES } from "../files/exports.ts";

export function CsvDialog({ editor, onClose }: { editor: Editor; onClose(): void }): JSX.Element {
  const [start, end] = editor.solver.range;
  const most = Math.floor(MAX_CSV_VALUES / (editor.solver.getSplines().length + 1));

  function onSubmit({ currentTarget }: Event): void {
    void exportCsv(editor, Number(new FormData(currentTarget as HTMLFormElement).get("count")));
  }

  return (
    <Dialog title="Export CSV" narrow onClose={onClose}>
      <form method="dialog" onSubmit={onSubmit}>
        <p>
          Evenly spaced from {start} to {end}, on the {BackendManager.current} backend.
        </p>
        <div class="field">
          <label for="csv-count">Samples</label>
          <input
            id="csv-count"
            name="count"
            type="number"
            required
            autofocus
            min={1}
            max={most}
            defaultValue={Math.min(101, most)}
          />
        </div>
        <footer>
          <button type="submit" class="button primary">
            Export
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
