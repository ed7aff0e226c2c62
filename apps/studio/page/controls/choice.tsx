import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Fault } from "./fault.tsx";

export type Option<T> = readonly [value: T, text: string];

interface Props<T> {
  readonly label: string;
  readonly bare?: boolean;
  readonly value: T;
  readonly options: readonly Option<T>[];
  onChoose(value: T): Error | undefined;
}

export function named<T extends string>(names: readonly T[]): Option<T>[] {
  return names.map((name) => [name, name]);
}

/** A list to choose from. A refused choice stays, with the reason, so that arrow keys can pass over it. */
export function Choice<T>({ label, bare, value, options, onChoose }: Props<T>): JSX.Element {
  const id = useId();
  const [refused, setRefused] = useState<{ index: number; error: Error }>();

  function onChange({ currentTarget }: Event): void {
    const index = (currentTarget as HTMLSelectElement).selectedIndex;
    const error = onChoose(options[index][0]);
    setRefused(error && { index, error });
  }

  return (
    <div class={bare ? "field bare" : "field"}>
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      <select
        id={id}
        value={refused?.index ?? options.findIndex(([option]) => option === value)}
        aria-invalid={refused !== undefined}
        onChange={onChange}
        onBlur={() => setRefused(undefined)}
      >
        {options.map(([, text], index) => (
          <option key={text} value={index}>
            {text}
          </option>
        ))}
      </select>
      {refused && <Fault error={refused.error} />}
    </div>
  );
}
