import { SceneError } from "@splinaltap/core";
import type { JSX } from "preact";

const REACH = 24;

/** An error, with the spot marked if it lies in the expression `text`. */
export function Fault({ id, error, text }: { id?: string; error: Error; text?: string }): JSX.Element {
  const own = error instanceof SceneError && text !== undefined && error.place.expression === text;
  const at = own && error.place.column ? error.place.column - 1 : undefined;
  return (
    <p id={id} class="fault" role="alert">
      {own ? error.reason : error.message}
      {own && at !== undefined && (
        <code>
          {text.slice(Math.max(0, at - REACH), at)}
          <mark>{text[at] ?? " "}</mark>
          {text.slice(at + 1, at + REACH)}
        </code>
      )}
    </p>
  );
}
