// What the command line needs. It pins this package's version: not a public API.
export { registerBackends, useBackendOfEnvironment } from "./backends.ts";
export { formatOf, INPUT_FORMATS, SAMPLE_FORMATS, SCENE_FORMATS } from "./files/formats.ts";
export { type Column, Sampler } from "./samples/sampler.ts";
export { chooseSplines, encodeSamples } from "./samples/save-samples.ts";
export { parseDate } from "./table/dates.ts";
export { parsePlainNumber } from "./table/numbers.ts";

/** Loaded on demand, as Node's file modules alone would slow the start of a run that has no files. */
export function fileTools(): Promise<typeof import("./files/index.ts")> {
  return import("./files/index.ts");
}
