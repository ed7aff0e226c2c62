import { type Source, warn } from "./source.ts";

const QUOTED = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*'/g;

/** Comments are no part of a scene. Outside quotes, YAML's start with `#` and JSON's with a slash. */
export function warnOfComments(text: string, source: Source): void {
  const comment = /^\s*[{/]/.test(text) ? /\/[/*]/ : /(^|\s)#/;
  if (comment.test(text.replace(QUOTED, ""))) warn(source, "A saved copy will not have its comments.");
}
