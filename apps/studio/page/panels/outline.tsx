import { FolderPlus, Plus } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { addGroup, addSpline, type Item, keyOf, pathsOf } from "../actions/outline.ts";
import { Button } from "../controls/button.tsx";
import type { Editor } from "../editor.ts";
import { formatValue } from "../model/numbers.ts";
import { OutlineRow, type RowProps } from "./outline-row.tsx";

/** The tree of groups and splines, with their values at the playhead. */
export function Outline({ editor }: { editor: Editor }): JSX.Element {
  const [closed, setClosed] = useState<readonly string[]>([]);
  const list = useRef<HTMLUListElement>(null);
  const renamedRow = useRef(-1);
  const { hidden, renaming, playhead } = editor.view;
  const rows: JSX.Element[] = [];

  // A row that is renamed or removed takes the focus with it.
  useLayoutEffect(() => {
    const renamed = list.current?.children[renamedRow.current]?.querySelector<HTMLElement>(".name");
    renamedRow.current = rows.findIndex(({ key }) => key === renaming);
    if (document.activeElement !== document.body || !(renamed || editor.document.history.undoLabel)) return;
    (renamed ?? list.current?.querySelector<HTMLElement>("[aria-current=true]"))?.focus();
  }, [renaming, editor.document.compiled.curves.size]);

  function add(item: Item, props: Partial<RowProps> & Pick<RowProps, "onActivate">): void {
    const key = keyOf(item);
    const paths = pathsOf(editor, item);
    const isHidden = paths.length > 0 && paths.every((path) => hidden.has(path));
    rows.push(
      <OutlineRow
        key={key}
        editor={editor}
        {...item}
        hidden={isHidden}
        renaming={renaming === key}
        {...props}
      />,
    );
  }

  let index = 0;
  for (const [group, { splines }] of editor.solver.splineGroups) {
    const toggle = (): void =>
      setClosed((now) => (now.includes(group) ? now.filter((name) => name !== group) : [...now, group]));
    add({ group }, { closed: closed.includes(group), onActivate: toggle });
    for (const { name, path } of splines.values()) {
      const color = editor.colorAt(index++);
      const selected = path === editor.selection.spline;
      if (closed.includes(group) && !selected) continue;
      const curve = editor.document.compiled.curves.get(path);
      const readout = curve && formatValue(curve.at(playhead));
      add(
        { group, spline: name },
        { selected, color, readout, onActivate: () => editor.select({ spline: path }) },
      );
    }
  }
  return (
    <section class="panel outline" aria-label="Splines">
      <header>
        <h2>Splines</h2>
        <Button icon={FolderPlus} label="Add group" keys="G" onClick={() => addGroup(editor)} />
        <Button icon={Plus} label="Add spline" keys="N" onClick={() => addSpline(editor)} />
      </header>
      <ul ref={list}>{rows}</ul>
    </section>
  );
}
