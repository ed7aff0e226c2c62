import { InputError } from "@splinaltap/core";
import { Plus, X } from "lucide-preact";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Button } from "../controls/button.tsx";
import { Field } from "../controls/field.tsx";
import type { Editor } from "../editor.ts";
import type { Change } from "../model/document.ts";
import { roundStep } from "../model/numbers.ts";
import { ValueField } from "./value-field.tsx";

interface Props<Value> {
  readonly editor: Editor;
  readonly name: string;
  readonly value: Value;
}

function setting(name: string, value: number | string): Change {
  return (solver) => void solver.setVariable(name, value);
}

function Slider({ editor, name, value }: Props<number>): JSX.Element {
  // The ends suit the value, but stay put while it is the slider that changes it.
  const scale = useRef({ value: Number.NaN, min: 0, max: 1 }).current;
  if (value !== scale.value) {
    const reach = value === 0 ? 1 : roundStep(Math.abs(value) * 1.5);
    Object.assign(scale, { value, min: value > 0 ? 0 : -reach, max: reach });
  }
  const { min, max } = scale;

  function onInput({ currentTarget }: Event): void {
    const next = (currentTarget as HTMLInputElement).valueAsNumber;
    const error = editor.preview(setting(name, next));
    if (!error) scale.value = next;
    editor.report(error);
  }

  const commit = (): void => editor.commit(`Change ${name}`, `variable ${name}`);
  return (
    <input
      type="range"
      aria-label={`${name} slider`}
      min={min}
      max={max}
      step={roundStep(max / 200)}
      value={value}
      style={{ "--filled": `${(100 * (value - min)) / (max - min)}%` }}
      onInput={onInput}
      onChange={commit}
      onPointerUp={commit}
    />
  );
}

function Variable({ editor, name, value }: Props<number | string>): JSX.Element {
  function remove(): void {
    const error = editor.edit("Remove variable", (solver) => void solver.removeVariable(name));
    if (error) editor.notify("error", `“${name}” is still in use. Without it:\n${error.message}`);
  }
  return (
    <li class="variable">
      <ValueField
        editor={editor}
        label={name}
        value={value}
        step={`Change ${name}`}
        change={(next) => setting(name, next)}
      />
      <Button icon={X} label={`Remove variable ${name}`} onClick={remove} />
      {typeof value === "number" && <Slider editor={editor} name={name} value={value} />}
    </li>
  );
}

export function Variables({ editor }: { editor: Editor }): JSX.Element {
  const [isAdding, setAdding] = useState(false);
  const { variables } = editor.solver;

  function add(name: string): Error | undefined {
    if (variables.has(name)) throw new InputError(`There is already a variable "${name}".`);
    if (name === "") return undefined;
    if (name === "t" || !/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) {
      throw new InputError("An expression could not use that name. Try one such as speed_2.");
    }
    return editor.edit("Add variable", setting(name, 1));
  }

  return (
    <section class="panel variables" aria-label="Variables">
      <header>
        <h2>Variables</h2>
        <Button icon={Plus} label="Add variable" onClick={() => setAdding(true)} />
      </header>
      <ul>
        {[...variables].map(([name, value]) => (
          <Variable key={name} editor={editor} name={name} value={value} />
        ))}
        {isAdding && (
          <li>
            <Field
              label="Variable name"
              bare
              placeholder="Name"
              value=""
              onCommit={(name) => add(name.trim())}
              onDone={() => setAdding(false)}
            />
          </li>
        )}
        {variables.size === 0 && !isAdding && (
          <li class="muted">Name a number here, and use it in any expression.</li>
        )}
      </ul>
    </section>
  );
}
