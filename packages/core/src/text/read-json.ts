import { createScanner } from "jsonc-parser";
import { DataBuilder } from "./data-builder.ts";
import { checkDepth, fault, placeAt, quoted, type Source } from "./source.ts";

// Python's json module writes the last two.
const WORDS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
]);

/** JSON with comments and trailing commas. Unlike `JSON.parse`, it notices duplicates and names the line. */
export function readJson(text: string, source: Source): unknown {
  const builder = new DataBuilder(source, text.length);
  const scanner = createScanner(text, true);
  /** The current token's first character, which tells its kind; undefined at the end. */
  let lead: string | undefined;
  let keyOffset = 0;
  const keyPlace = (): string => placeAt(text, keyOffset);

  function next(): void {
    scanner.scan();
    lead = text[scanner.getTokenOffset()];
  }

  function expected(what: string): never {
    const offset = scanner.getTokenOffset();
    const token = text.slice(offset, offset + scanner.getTokenLength());
    const found =
      lead === undefined ? "the file ends" : `found ${lead === '"' ? token.slice(0, 60) : quoted(token)}`;
    throw fault(source, `Invalid JSON: expected ${what}, but ${found}.`, placeAt(text, offset));
  }

  function scalar(): unknown {
    const token = scanner.getTokenValue();
    if (lead === '"') {
      return scanner.getTokenError() ? expected("text closed on its line, with \\\\ for a backslash") : token;
    }
    if (lead === "-" && text.startsWith("-Infinity", scanner.getTokenOffset())) {
      next();
      return -(scalar() as number);
    }
    if (lead !== undefined && (lead === "-" || (lead >= "0" && lead <= "9"))) {
      const number = Number(token);
      return scanner.getTokenError() || Number.isNaN(number)
        ? expected("a number")
        : builder.number(number, token);
    }
    return WORDS.has(token) ? WORDS.get(token) : expected("a value (text needs double quotes)");
  }

  function addEntry(target: Record<string, unknown>, depth: number): void {
    if (lead !== '"') expected("a key in double quotes");
    const offset = scanner.getTokenOffset();
    const key = value(depth) as string;
    if ((lead as string) !== ":") expected('":"');
    next();
    const item = value(depth);
    keyOffset = offset;
    builder.set(target, key, item, keyPlace);
  }

  function collection(depth: number): unknown {
    checkDepth(source, depth);
    const [result, close] = lead === "[" ? [[] as unknown[], "]"] : [{}, "}"];
    next();
    while (lead !== close) {
      if (Array.isArray(result)) result.push(value(depth));
      else addEntry(result, depth);
      if (lead === ",") next();
      else if (lead !== close) expected(`"," or "${close}"`);
    }
    return result;
  }

  function value(depth: number): unknown {
    const result = lead === "{" || lead === "[" ? collection(depth + 1) : scalar();
    next();
    return result;
  }

  next();
  const data = value(0);
  if (lead !== undefined) expected("the end of the file");
  return builder.finish(data);
}
