import type { SplineSolver } from "@splinaltap/core";
import type { JSX } from "preact";
import { Choice, named } from "../controls/choice.tsx";
import { Field, Pair } from "../controls/field.tsx";
import type { Editor } from "../editor.ts";
import { parseNumber } from "../model/numbers.ts";
import { parseTargets } from "./spline-section.tsx";

type Settings = Partial<Pick<SplineSolver, "name" | "range" | "positions" | "seed">>;

export function SceneSection({ editor }: { editor: Editor }): JSX.Element {
  const { name, range, positions, seed, publish } = editor.solver;
  const set = (settings: Settings): Error | undefined =>
    editor.edit("Change scene", (solver) => void Object.assign(solver, settings));

  function setRule(source: string, text: string): Error | undefined {
    const targets = parseTargets(text);
    return editor.edit("Change publishing", (solver) => {
      if (targets.length > 0) solver.setPublish(source, targets);
      else solver.removePublish(source);
    });
  }

  return (
    <section aria-label="Scene">
      <header>
        <h2>Scene</h2>
      </header>
      <Field label="Name" value={name} onCommit={(text) => set({ name: text })} />
      <Pair label="Range">
        <Field
          label="Range start"
          bare
          value={range[0]}
          onCommit={(text) => set({ range: [parseNumber(text), range[1]] })}
        />
        <Field
          label="Range end"
          bare
          value={range[1]}
          onCommit={(text) => set({ range: [range[0], parseNumber(text)] })}
        />
      </Pair>
      <Choice
        label="Positions"
        value={positions}
        options={named(["normalized", "absolute"] as const)}
        onChoose={(mode) => set({ positions: mode })}
      />
      <Field label="Seed" value={seed} onCommit={(text) => set({ seed: parseNumber(text) })} />
      {[...publish].map(([source, targets]) => (
        <Field
          key={source}
          label={`Publish ${source} to`}
          value={targets.join(", ")}
          onCommit={(text) => setRule(source, text)}
        />
      ))}
    </section>
  );
}
