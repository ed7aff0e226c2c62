// Written here because the text must mean the same in YAML 1.2 and in PyYAML's 1.1, to which `1e-7` is
// text and `on`, `1:30` and `2024-01-01` are not; and because samples are streamed in the same style.
import { entriesOf, isInline, jsonNumber } from "./write-json.ts";

const SAFE_UNQUOTED = /^[A-Za-z_][\w.-]*$/;
const KEYWORD = /^(y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$/i;
const LONGEST_SIMPLE_KEY = 1000;

export function yamlNumber(value: number): string {
  if (Number.isFinite(value)) return jsonNumber(value).replace(/^(-?\d)e/, "$1.0e");
  return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
}

function yamlText(text: string): string {
  if (SAFE_UNQUOTED.test(text) && !KEYWORD.test(text)) return text;
  return JSON.stringify(text).replace(
    /[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A key with its colon; `gap` parts the two when the key is so long that it must be marked as one. */
export function yamlKey(key: string, gap: string): string {
  const text = yamlText(key);
  return text.length > LONGEST_SIMPLE_KEY ? `? ${text}${gap}:` : `${text}:`;
}

function flow(value: unknown): string {
  if (typeof value === "number") return yamlNumber(value);
  if (typeof value === "string") return yamlText(value);
  if (typeof value !== "object" || value === null) return String(value);
  const items = entriesOf(value).map(
    ([key, item]) => (key === undefined ? "" : `${yamlKey(key, " ")} `) + flow(item),
  );
  return Array.isArray(value) ? `[${items.join(", ")}]` : `{${items.join(", ")}}`;
}

/** A list or mapping that is not empty, in block style with a line for each knot. */
export function writeYaml(value: object, indent = ""): string {
  const lines = entriesOf(value).map(([key, item]) => {
    const head = indent + (key === undefined ? "-" : yamlKey(key, `\n${indent}`));
    if (isInline(item)) return `${head} ${flow(item)}\n`;
    const block = writeYaml(item as object, `${indent}  `);
    return key === undefined ? `${head} ${block.trimStart()}` : `${head}\n${block}`;
  });
  return lines.join("");
}
