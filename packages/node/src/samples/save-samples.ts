import { InputError, type SamplePositions, type Spline, type SplineSolver } from "@splinaltap/core";
import { didYouMean, oneOf } from "@splinaltap/interpolate/internal";
import { formatOf, SAMPLE_FORMATS, type SampleFormat } from "../files/formats.ts";
import { encodeDocument } from "./documents.ts";
import { Sampler, type SamplerOptions } from "./sampler.ts";
import { encodeTable } from "./tables.ts";

export interface SaveSamplesOptions extends SamplerOptions {
  /** By default the extension tells, or else it is JSON. */
  readonly format?: SampleFormat;
  /** Write only these: `group` or `group.spline`. */
  readonly splines?: readonly string[];
}

const SEPARATORS = { csv: ",", tsv: "\t", text: " " };
/** No reader of JSON, YAML or tables accepts this, whereas a table that merely stops looks whole. */
const INCOMPLETE = "\n{ incomplete: sampling failed here\n";

/** The splines that `names` mean, in the order given but with those of a group together. */
export function chooseSplines(solver: SplineSolver, names: readonly string[] | undefined): Spline[] {
  const all = solver.getSplines();
  const chosen = names?.flatMap((name) => {
    const matches = all.filter(({ path, group }) => path === name || group.name === name);
    if (matches.length > 0 || solver.splineGroups.has(name)) return matches;
    const known = [...all.map(({ path }) => path), ...solver.getSplineGroupNames()];
    const hint = didYouMean(all.find((spline) => spline.name === name)?.path ?? name, known);
    throw new InputError(`There is no group or spline "${name}".${hint}`);
  });
  if (!chosen) return all;
  const groups = [...new Set(chosen.map(({ group }) => group))];
  return [...new Set(chosen)].sort((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group));
}

/** The chunks of a file of samples. Each must be used up before the next is asked for. */
export async function* encodeSamples(
  sampler: Sampler,
  format: SampleFormat,
): AsyncGenerator<string | Uint8Array> {
  if (sampler.columns.length === 0)
    throw new InputError("There is nothing to sample: the scene has no splines, or none is chosen.");
  if (sampler.count === 0) throw new InputError("There is nothing to sample: no positions are asked for.");
  if (format === "npy") return yield* (await import("./npy.ts")).encodeNpy(sampler);
  const isDocument = format === "json" || format === "yaml";
  let started = false;
  try {
    for await (const chunk of isDocument
      ? encodeDocument(sampler, format)
      : encodeTable(sampler, SEPARATORS[format])) {
      started = true;
      yield chunk;
    }
  } catch (error) {
    if (started) yield INCOMPLETE;
    throw error;
  }
}

/** Samples a solver straight into a file, in constant memory. If that fails, an old file is left whole. */
export async function saveSamples(
  solver: SplineSolver,
  positions: SamplePositions,
  path: string,
  options: SaveSamplesOptions = {},
): Promise<void> {
  const { format = formatOf(path) ?? "json", splines, ...sampling } = options;
  const columns = chooseSplines(solver, splines).map((spline) => ({ spline, name: spline.name }));
  const sampler = new Sampler(solver, columns, positions, sampling);
  const chunks = encodeSamples(sampler, oneOf("format for samples", format, SAMPLE_FORMATS));
  await (await import("../files/write-atomic.ts")).writeAtomic(path, chunks);
}
