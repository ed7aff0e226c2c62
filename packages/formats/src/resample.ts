import { oneOf, requireOptions, setOwn } from "@splinaltap/base";
import { LimitError, type SplineSolver } from "@splinaltap/core";
import { requireFullSolver } from "@splinaltap/core/internal";
import type { Chunks } from "./format.ts";
import { SAMPLE_FORMATS, type SampleFormat } from "./list.ts";
import type { ResampleOptions } from "./resample/resampling.ts";
import { SAMPLER_OPTIONS } from "./samples/sampler.ts";
import { toStream } from "./stream.ts";

export type { ResampleOptions };

export interface WriteResampledOptions extends ResampleOptions {
  /** By default CSV. JSON and YAML are a list with an object for each row. */
  readonly format?: SampleFormat;
}

/** A table at even steps. */
export interface Resampled {
  /** Dates are seconds since 1970, and clock times seconds since midnight. */
  readonly positions: Float64Array;
  /** By heading, with NaN for an empty cell. */
  readonly columns: Record<string, Float64Array>;
}

const OPTIONS = ["step", "range", "maxGap", "splines", ...SAMPLER_OPTIONS];
const MOST_VALUES = 500_000_000;

export function resamplingTools(): Promise<typeof import("./resample/index.ts")> {
  return import("./resample/index.ts");
}

/** A table's columns at even steps, with no value outside a column's data or inside a gap longer than `maxGap`. */
export async function resample(solver: SplineSolver, options: ResampleOptions): Promise<Resampled> {
  requireFullSolver(solver);
  requireOptions(options, OPTIONS);
  const table = new (await resamplingTools()).Resampling(solver, options);
  const { headings, sampler } = table;
  if (sampler.count * headings.length > MOST_VALUES) {
    throw new LimitError(
      `The table is past the limit of ${MOST_VALUES} values in memory. Take a longer step, or use writeResampled.`,
    );
  }
  const arrays = headings.map(() => new Float64Array(sampler.count));
  let offset = 0;
  for await (const block of table.rows()) {
    for (const [c, values] of block.entries()) arrays[c].set(values, offset);
    offset += block[0].length;
  }
  const columns: Record<string, Float64Array> = {};
  for (let c = 1; c < headings.length; c++) setOwn(columns, headings[c], arrays[c]);
  return { positions: arrays[0], columns };
}

export async function* resampledChunks(solver: SplineSolver, options: WriteResampledOptions): Chunks {
  requireFullSolver(solver);
  requireOptions(options, [...OPTIONS, "format"]);
  const { format = "csv", ...rest } = options;
  const { Resampling, encodeResampling } = await resamplingTools();
  yield* encodeResampling(new Resampling(solver, rest), oneOf("format for a table", format, SAMPLE_FORMATS));
}

/** The table of `resample` as a stream of bytes, with the file's own headings, and dates as ISO 8601. */
export function writeResampled(
  solver: SplineSolver,
  options: WriteResampledOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return toStream(resampledChunks(solver, options));
}
