import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Fault } from "./fault.tsx";
import { focusGraph } from "./focus.ts";

/** Takes a field's text, and returns or throws the reason if it is refused. */
// biome-ignore lint/suspicious/noConfusingVoidType: most only throw
type Accept = (text: string) => Error | void;

export interface FieldProps {
  readonly label: string;
  readonly value: string | number | undefined;
  /** Hides the label from sight. */
  readonly bare?: boolean;
  readonly code?: boolean;
  /** Grows to show long text. */
  readonly wraps?: boolean;
  readonly id?: string;
  readonly placeholder?: string;
  /** On Enter, or when the focus leaves. */
  readonly onCommit: Accept;
  /** On each keystroke, to show the effect at once; `onCancel` takes that back. */
  readonly onPreview?: Accept;
  readonly onCancel?: () => void;
  /** Given for a field that appears for one edit: it takes the focus, and calls this when it is done. */
  readonly onDone?: () => void;
}

function attempt(accept: Accept | undefined, text: string): Error | undefined {
  try {
    return accept?.(text) ?? undefined;
  } catch (error) {
    return error as Error;
  }
}

/** A text field. Text that is refused stays in it, with the reason below, until it is mended or dropped. */
export function Field(props: FieldProps): JSX.Element {
  const { label, value = "", bare, code, wraps, placeholder, onCommit, onPreview, onCancel, onDone } = props;
  const ownId = useId();
  const id = props.id ?? ownId;
  const Input = (wraps ? "textarea" : "input") as "input";
  const input = useRef<HTMLInputElement>(null);
  const [draft, setDraft] = useState<{ text: string; error?: Error }>();
  // Blur can come before the next render, and must not commit the same text again.
  const isDirty = useRef(false);

  useLayoutEffect(() => {
    if (onDone) input.current?.focus();
  }, []);

  function finish(): void {
    isDirty.current = false;
    setDraft(undefined);
    onDone?.();
  }

  function commit(): void {
    const text = input.current?.value ?? "";
    const error = isDirty.current ? attempt(onCommit, text) : undefined;
    if (!error) return void finish();
    onCancel?.();
    setDraft({ text, error });
  }

  function onInput(): void {
    const text = input.current?.value ?? "";
    isDirty.current = true;
    setDraft({ text, error: attempt(onPreview, text) });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const command = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : undefined;
    if (event.key === "Enter") event.preventDefault();
    if (event.key === "Enter" || command === "s") commit();
    // Until the text is committed, undo belongs to the field.
    else if (isDirty.current && (command === "z" || command === "y")) event.stopPropagation();
    else if (event.key === "Escape") {
      if (!isDirty.current && !onDone) focusGraph();
      onCancel?.();
      finish();
    }
  }

  return (
    <div class={bare ? "field bare" : "field"}>
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      <Input
        {...(wraps && { rows: 1 })}
        ref={input}
        id={id}
        class={code ? "code" : undefined}
        value={draft?.text ?? String(value)}
        placeholder={placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        aria-invalid={draft?.error !== undefined}
        aria-describedby={draft?.error && `${id}-fault`}
        onFocus={() => input.current?.select()}
        onInput={onInput}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {draft?.error && <Fault id={`${id}-fault`} error={draft.error} text={draft.text} />}
    </div>
  );
}

/** Two controls under one visible label. Each has its own hidden label too. */
export function Pair({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field pair">
      <span aria-hidden>{label}</span>
      {children}
    </div>
  );
}
