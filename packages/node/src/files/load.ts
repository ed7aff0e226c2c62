import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { SplineSolver } from "@splinaltap/core";
import { checkFileSize, decodeText, fault, warnOfComments } from "@splinaltap/core/internal/text";
import { parseScene } from "@splinaltap/core/text";
import { oneOf } from "@splinaltap/interpolate/internal";
import type { TableOptions } from "../table/options.ts";
import { fileError } from "./file-error.ts";
import { formatOf, INPUT_FORMATS, type InputFormat } from "./formats.ts";

export interface LoadOptions extends TableOptions {
  /** By default the extension tells, or else the content. */
  readonly format?: InputFormat;
  /** A label such as `windows-1251`, for text with no byte-order mark that is not UTF-8. */
  readonly encoding?: string;
  /** By default `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** All of a stream, which is refused as soon as it is past the size limit. */
export async function readStream(stream: AsyncIterable<Uint8Array>, file: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkFileSize({ file }, size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    const status = await stat(file);
    checkFileSize({ file }, status.size);
    return await (status.isFile() ? readFile(file) : readStream(createReadStream(file), file));
  } catch (error) {
    throw fileError("read", file, error);
  }
}

function looksLikeScene(text: string): boolean {
  return /^\s*\{/.test(text) || /\b(spline_groups|splines)["']?\s*:/.test(text);
}

/**
 * A solver from the bytes of a scene or a table; `file` is its name, for messages and its extension.
 * A scene that is read `forEditing` draws a warning if saving it would lose comments.
 */
export async function parseSolver(
  bytes: Uint8Array,
  file: string,
  options: LoadOptions,
  forEditing: boolean = false,
): Promise<SplineSolver> {
  const source = { file, onWarning: options.onWarning };
  const format =
    options.format === undefined ? formatOf(file) : oneOf("format", options.format, INPUT_FORMATS);
  const start = String.fromCharCode(...bytes.subarray(0, 6));
  if (start === "PK\x03\x04\x14\0" || start === "\x93NUMPY") {
    throw fault(source, "Spreadsheets, archives and NumPy arrays cannot be read. Save the data as CSV.");
  }
  if (format === "pickle" || (format === undefined && /^(\x80|\(dp0|\}q)/.test(start))) {
    const { readPickle } = await import("../pickle/read.ts");
    return SplineSolver.fromJSON(readPickle(bytes, source), source);
  }
  const text = decodeText(bytes, { ...source, encoding: options.encoding });
  const sceneFormat = format === "json" || format === "yaml" ? format : undefined;
  if (format === "csv" || format === "tsv" || !(sceneFormat || looksLikeScene(text)))
    return (await import("../table/read.ts")).readTable(text, source, options);
  const solver = await parseScene(text, { ...source, format: sceneFormat });
  if (forEditing) warnOfComments(text, source);
  return solver;
}

/** Reads a scene (JSON, YAML or plain-data pickle) or a table of measurements (CSV or TSV). */
export async function loadSolver(path: string, options: LoadOptions = {}): Promise<SplineSolver> {
  return parseSolver(await readBytes(path), path, options);
}
