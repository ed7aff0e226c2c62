import { type Knot, METHODS, type Spline } from "@splinaltap/core";
import { ChevronLeft, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { stepKnot } from "../actions/knots.ts";
import { Button } from "../controls/button.tsx";
import { Choice, named, type Option } from "../controls/choice.tsx";
import { Field, Pair } from "../controls/field.tsx";
import type { Editor } from "../editor.ts";
import type { Change } from "../model/document.ts";
import { type Grip, gripsOf } from "../model/grips.ts";
import { moveHandle, setKnotPosition, valueSetter } from "../model/knots.ts";
import { formatValue, parseNumber, parseOptionalNumber } from "../model/numbers.ts";
import { ValueField } from "./value-field.tsx";

export const LIVE_OPTIONS: readonly Option<boolean>[] = [
  [true, "on: at each sample"],
  [false, "off: once"],
];

interface Props {
  readonly editor: Editor;
  readonly spline: Spline;
  readonly index: number;
}

function HandleFields({
  editor,
  spline,
  index,
  grip,
}: Props & { grip: Grip & { kind: "handle" } }): JSX.Element {
  const label = grip.side === "in" ? "In handle" : "Out handle";
  function move(axis: "x" | "y", text: string): Error | undefined {
    const to = { ...grip.point, [axis]: parseNumber(text) };
    return editor.edit("Move handle", (solver) =>
      moveHandle(solver.getSpline(spline.path), index, grip.side, to),
    );
  }
  const [x, y] = [grip.point.x, grip.point.y].map((value) => Number(value.toPrecision(14)));
  return (
    <Pair label={label}>
      <Field label={`${label} position`} bare value={x} onCommit={(text) => move("x", text)} />
      <Field label={`${label} value`} bare value={y} onCommit={(text) => move("y", text)} />
    </Pair>
  );
}

function KnotFields({ editor, spline, index }: Props): JSX.Element {
  const { path } = spline;
  const knot = spline.knots[index];
  const curve = editor.document.compiled.curves.get(path);
  const grips = curve ? gripsOf(spline, curve, index) : [];
  const tangent = grips.find((grip) => grip.kind === "tangent");

  function setting(changes: Partial<Knot>): Change {
    return (solver) => void solver.getSpline(path).setKnot(knot.at, changes);
  }

  // While a value is being typed, each keystroke starts from the knot as it was before the first.
  const fresh = valueSetter(spline, index, curve?.knotValues);
  const setter = useRef(fresh);
  if (!editor.document.previewing) setter.current = fresh;

  function settingValue(value: number | string): Change {
    const setValue = setter.current;
    return (solver) => setValue(solver.getSpline(path), value);
  }

  function setPosition(text: string): Error | undefined {
    const at = parseNumber(text);
    return editor.edit("Move knot", (solver) => ({
      spline: path,
      knot: setKnotPosition(solver.getSpline(path), index, at),
    }));
  }

  return (
    <>
      <Field label="Position" value={knot.at} onCommit={setPosition} />
      <ValueField
        editor={editor}
        id="knot-value"
        label="Value or expression"
        value={knot.value}
        step="Change value"
        change={settingValue}
      />
      {curve && typeof knot.value === "string" && (
        <p class="aside">= {formatValue(curve.knotValues[index])} at this knot</p>
      )}
      <Choice
        label={index === 0 ? "Method out" : "Method in"}
        value={knot.interpolation}
        options={[[undefined, `inherit (${spline.interpolation})`], ...named(METHODS)]}
        onChoose={(interpolation) => editor.edit("Change method", setting({ interpolation }))}
      />
      {(tangent || knot.derivative !== undefined) && (
        <Field
          label="Slope"
          value={knot.derivative}
          placeholder={tangent ? `auto (${formatValue(tangent.slope)})` : "auto"}
          onCommit={(text) => editor.edit("Change slope", setting({ derivative: parseOptionalNumber(text) }))}
        />
      )}
      {grips.map(
        (grip) =>
          grip.kind === "handle" && (
            <HandleFields key={grip.side} editor={editor} spline={spline} index={index} grip={grip} />
          ),
      )}
      <Choice
        label="Live"
        value={knot.live}
        options={[[undefined, "inherit"], ...LIVE_OPTIONS]}
        onChoose={(live) => editor.edit("Change live", setting({ live }))}
      />
    </>
  );
}

export function KnotSection({ editor, spline }: Omit<Props, "index">): JSX.Element {
  const index = editor.selection.knot;
  return (
    <section aria-label="Knot">
      <header>
        <h2>
          Knot <small>{index === undefined ? "" : `${index + 1} of ${spline.knotCount}`}</small>
        </h2>
        <Button icon={ChevronLeft} label="Previous knot" keys="[" onClick={() => stepKnot(editor, -1)} />
        <Button icon={ChevronRight} label="Next knot" keys="]" onClick={() => stepKnot(editor, 1)} />
      </header>
      {index === undefined ? (
        <p class="muted">Select a knot to edit it, or double-click the graph to add one.</p>
      ) : (
        <KnotFields key={index} editor={editor} spline={spline} index={index} />
      )}
    </section>
  );
}
