import { SceneError } from "@splinaltap/core";
import type { JSX } from "preact";

/** The text of an error or warning. Its indented lines, which quote and point, keep their columns. */
export function Message({ text }: { text: string }): JSX.Element {
  const parts = text.split(/((?:\n {2}.*)+)\n?/);
  return (
    <>
      {parts.map((part, index) =>
        index % 2 ? <code key={index}>{part.slice(1).replace(/^ {2}/gm, "")}</code> : part,
      )}
    </>
  );
}

const REACH = 24;

/** An error, with the spot marked if it lies in the expression `text`. */
export function Fault({ id, error, text }: { id?: string; error: Error; text?: string }): JSX.Element {
  const own = error instanceof SceneError && text !== undefined && error.place.expression === text;
  const at = own && error.place.column ? error.place.column - 1 : undefined;
  return (
    <p id={id} class="fault" role="alert">
      <Message text={own ? error.reason : error.message} />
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
