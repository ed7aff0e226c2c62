import { InputError, isRecord, oneOf } from "@splinaltap/base";
import type { SamplePositions, SplineSolver } from "@splinaltap/core";
import { requireFullSolver } from "@splinaltap/core/internal";
import type { Chunks, Format } from "./format.ts";
import { formatNamed, SAMPLE_FORMATS, type SampleFormat } from "./list.ts";
import { chooseSplines } from "./samples/choose.ts";
import { Sampler, type SamplerOptions, type StepPositions, type Steps } from "./samples/sampler.ts";
import { toStream } from "./stream.ts";

export interface WriteSamplesOptions extends SamplerOptions {
  /** By default JSON. */
  readonly format?: SampleFormat;
  /** Write only these: a heading, a group or `group.spline`. */
  readonly splines?: readonly string[];
}

export async function* encodeSamples(sampler: Sampler, format: SampleFormat): Chunks {
  if (sampler.columns.length === 0)
    throw new InputError("There is nothing to sample: the scene has no splines, or none is chosen.");
  if (sampler.count === 0) throw new InputError("There is nothing to sample: no positions are asked for.");
  yield* await (formatNamed(format) as Required<Format>).writeSamples(sampler);
}

/** The positions as a `Sampler` takes them. Steps need the calendar, which is loaded only for them. */
export async function stepsOf(solver: SplineSolver, request: StepPositions): Promise<Steps> {
  return (await import("./samples/steps.ts")).stepsOver(solver, request);
}

/** A file of samples, in chunks that are overwritten as the next is made. */
export function sampleChunks(
  solver: SplineSolver,
  positions: SamplePositions | StepPositions,
  { format = "json", splines, ...sampling }: WriteSamplesOptions,
): Chunks {
  requireFullSolver(solver);
  const columns = chooseSplines(solver, splines).map((spline) => ({ spline, name: spline.name }));
  const encode = (at: SamplePositions | Steps): Chunks =>
    encodeSamples(
      new Sampler(solver, columns, at, sampling),
      oneOf("format for samples", format, SAMPLE_FORMATS),
    );
  if (!isRecord(positions) || !("step" in positions)) return encode(positions as SamplePositions);
  return (async function* () {
    yield* encode(await stepsOf(solver, positions as StepPositions));
  })();
}

/** A file of samples as a stream of bytes, sampled as it is read. `new Response(stream)` gives its text or a `Blob`. */
export function writeSamples(
  solver: SplineSolver,
  positions: SamplePositions | StepPositions,
  options: WriteSamplesOptions = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return toStream(sampleChunks(solver, positions, options));
}
