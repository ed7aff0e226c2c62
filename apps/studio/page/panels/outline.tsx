import { ChevronDown, ChevronRight, Eye, EyeOff, FolderPlus, Pencil, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import {
  addGroup,
  addSpline,
  type Item,
  keyOf,
  pathsOf,
  remove,
  rename,
  toggleHidden,
} from "../actions/outline.ts";
import { Button } from "../controls/button.tsx";
import { Field } from "../controls/field.tsx";
import { focusNeighbor } from "../controls/focus.ts";
import type { Editor } from "../editor.ts";
import { formatValue } from "../model/numbers.ts";

interface RowProps extends Item {
  readonly editor: Editor;
  readonly hidden: boolean;
  readonly renaming: boolean;
  readonly selected?: boolean;
  readonly color?: string;
  /** The value at the playhead; a spline without one has a fault. */
  readonly readout?: string;
  readonly closed?: boolean;
  onActivate(): void;
}

function Row(props: RowProps): JSX.Element {
  const { editor, group, spline, hidden, renaming, selected, color, readout, closed, onActivate } = props;
  const item = { group, spline };
  const title = spline === undefined ? `group ${group}` : `${group}.${spline}`;
  const row = useRef<HTMLDivElement>(null);
  const startRenaming = (): void => editor.show({ renaming: keyOf(item) });
  useLayoutEffect(() => void (selected && row.current?.scrollIntoView({ block: "nearest" })), [selected]);

  function onKeyDown(event: KeyboardEvent): void {
    const names = row.current?.closest("ul")?.querySelectorAll<HTMLElement>(".name") ?? [];
    if (event.key === "F2") startRenaming();
    else if (event.key === "Delete" || event.key === "Backspace") remove(editor, item);
    else if (event.key === "v") toggleHidden(editor, item);
    else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      const next = focusNeighbor(names, event.key === "ArrowUp" ? -1 : 1);
      if (next?.hasAttribute("aria-current")) next.click();
    } else return;
    event.preventDefault();
  }

  // Tab visits the groups and the selected spline; arrow keys reach the rest.
  const tabIndex = selected === false ? -1 : 0;
  const Chevron = closed ? ChevronRight : ChevronDown;
  const classes = [
    "row",
    spline === undefined ? "group" : "spline",
    selected && "selected",
    hidden && "is-hidden",
  ];
  const actions = useMemo(
    () => (
      <span class="actions">
        {spline === undefined && (
          <Button icon={Plus} label={`Add a spline to ${group}`} onClick={() => addSpline(editor, group)} />
        )}
        <Button
          icon={Pencil}
          label={`Rename ${title}`}
          keys="F2"
          tabIndex={tabIndex}
          onClick={startRenaming}
        />
        <Button
          icon={Trash2}
          label={`Remove ${title}`}
          keys="Delete"
          tabIndex={tabIndex}
          onClick={() => remove(editor, item)}
        />
        <Button
          icon={hidden ? EyeOff : Eye}
          label={`${hidden ? "Show" : "Hide"} ${title}`}
          keys="V"
          tabIndex={tabIndex}
          onClick={() => toggleHidden(editor, item)}
        />
      </span>
    ),
    [group, spline, hidden, tabIndex],
  );
  return (
    <div ref={row} class={classes.filter(Boolean).join(" ")}>
      {renaming ? (
        <Field
          label="New name"
          bare
          value={spline ?? group}
          onCommit={(name) => rename(editor, item, name.trim())}
          onDone={() => editor.show({ renaming: undefined })}
        />
      ) : (
        <>
          <button
            type="button"
            class="name"
            tabIndex={tabIndex}
            aria-label={title}
            aria-current={selected}
            aria-expanded={spline === undefined ? !closed : undefined}
            onClick={onActivate}
            onDblClick={startRenaming}
            onKeyDown={onKeyDown}
          >
            {spline === undefined ? <Chevron size={14} /> : <i style={{ color }} />}
            <span>{spline ?? group}</span>
          </button>
          {actions}
          {spline !== undefined && (
            <span class={readout ? "readout" : "readout faulty"}>{readout ?? "error"}</span>
          )}
        </>
      )}
    </div>
  );
}

/** A drag changes few rows, so the rest are not rendered again. */
function StillRow({ onActivate, ...props }: RowProps): JSX.Element {
  return useMemo(
    () => (
      <li>
        <Row {...props} onActivate={onActivate} />
      </li>
    ),
    Object.values(props),
  );
}

/** The tree of groups and splines, with their values at the playhead. */
export function Outline({ editor }: { editor: Editor }): JSX.Element {
  const [closed, setClosed] = useState<readonly string[]>([]);
  const list = useRef<HTMLUListElement>(null);
  const { hidden, renaming, playhead } = editor.view;
  const rows: JSX.Element[] = [];

  // A row that is renamed or removed takes the focus with it.
  useLayoutEffect(() => {
    if (document.activeElement !== document.body || !editor.document.history.undoLabel) return;
    list.current?.querySelector<HTMLElement>("[aria-current=true]")?.focus();
  }, [renaming, editor.document.compiled.curves.size]);

  function add(item: Item, props: Partial<RowProps> & Pick<RowProps, "onActivate">): void {
    const key = keyOf(item);
    const paths = pathsOf(editor, item);
    const isHidden = paths.length > 0 && paths.every((path) => hidden.has(path));
    rows.push(
      <StillRow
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
