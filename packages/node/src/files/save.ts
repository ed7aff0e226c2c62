import { InputError, type SplineSolver } from "@splinaltap/core";
import { sceneData } from "@splinaltap/core/internal/text";
import { stringifyScene } from "@splinaltap/core/text";
import { oneOf } from "@splinaltap/interpolate/internal";
import { formatOf, SCENE_FORMATS, type SceneFormat } from "./formats.ts";
import { writeAtomic } from "./write-atomic.ts";

export interface SaveOptions {
  /** By default the extension tells, or else it is JSON. */
  readonly format?: SceneFormat;
}

/** The content of a scene file. */
export async function encodeSolver(solver: SplineSolver, format: SceneFormat): Promise<string | Uint8Array> {
  if (format !== "pickle") return stringifyScene(solver, format);
  return (await import("../pickle/write.ts")).writePickle(sceneData(solver));
}

/** Saves a scene as JSON, YAML or plain-data pickle. If that fails, an old file is left whole. */
export async function saveSolver(
  solver: SplineSolver,
  path: string,
  options: SaveOptions = {},
): Promise<void> {
  const named =
    options.format === undefined ? formatOf(path) : oneOf("scene format", options.format, SCENE_FORMATS);
  const format = SCENE_FORMATS.find((name) => name === (named ?? "json"));
  if (!format) throw new InputError(`Cannot save a scene as ${path}: use .json, .yaml or .pkl.`);
  await writeAtomic(path, await encodeSolver(solver, format));
}
