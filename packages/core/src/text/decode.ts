import { checkFileSize, fault, placeAt, quoted, type Source, warn } from "./source.ts";

export interface DecodeOptions extends Source {
  /** A label such as `windows-1251` or `shift_jis`, for bytes that carry no byte-order mark. */
  readonly encoding?: string;
}

const NAME_IT = "Save the file as UTF-8, or give its encoding (such as --encoding windows-1251).";

/** The encoding that the first bytes give away: by a byte-order mark, or by the zeros of UTF-16. */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0)) return "utf-16be";
  return undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  if (decoder.encoding !== "windows-1252") return decoder.decode(bytes);
  // Some versions of Node take Windows-1252 for Latin-1 unless they are asked to stream.
  return decoder.decode(bytes, { stream: true });
}

function decodeBytes(bytes: Uint8Array, options: DecodeOptions): string {
  const encoding = markedEncoding(bytes) ?? options.encoding;
  try {
    return decodeAs(encoding ?? "utf-8", bytes, true);
  } catch (error) {
    if (error instanceof RangeError) throw fault(options, `Unknown encoding "${encoding}". ${NAME_IT}`);
  }
  const damaged = decodeAs(encoding ?? "utf-8", bytes, false);
  const place = placeAt(damaged, damaged.indexOf("\ufffd"));
  const western = decodeAs("windows-1252", bytes, false);
  // Western text has accents here and there; other code pages, and stray bytes amid UTF-8, give long runs.
  if (encoding || /[^\0-\x7f\ufffd]/.test(damaged) || /[^\0-\x7f]{3}|[\0\x80-\x9f]/.test(western)) {
    throw fault(options, `This is not ${(encoding ?? "utf-8").toUpperCase()} text. ${NAME_IT}`, place);
  }
  const word = quoted(/\w{0,20}[^\0-\x7f]+\w*/.exec(western)?.[0] ?? "");
  warn(options, `Not UTF-8, so read as Windows-1252, giving ${word}. If that is wrong: ${NAME_IT}`, place);
  return western;
}

/** A file's text, without a byte-order mark or a Markdown fence, and with `\n` ending its lines. */
export function decodeText(content: string | Uint8Array, options: DecodeOptions): string {
  checkFileSize(options, content.length);
  let text = typeof content === "string" ? content.replace(/^\ufeff/, "") : decodeBytes(content, options);
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  if (text.startsWith("```"))
    text = text
      .replace(/^```.*/, "")
      .trimEnd()
      .replace(/\n```$/, "\n");
  if (text.includes("\0")) {
    const message = "This is not a text file: it holds a zero byte.";
    throw fault(options, message, placeAt(text, text.indexOf("\0")));
  }
  if (text.trim() === "") throw fault(options, "The file is empty.");
  return text;
}
