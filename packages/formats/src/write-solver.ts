import { oneOf, warnOfUnknown } from "@splinaltap/base";
import type { SplineSolver } from "@splinaltap/core";
import { requireFullSolver } from "@splinaltap/core/internal";
import { joinBytes } from "./blocks.ts";
import type { Chunks, Format } from "./format.ts";
import { formatNamed, SCENE_FORMATS, type SceneFormat } from "./list.ts";
import type { SceneInModelOptions } from "./model-types.ts";

export interface WriteSolverOptions extends SceneInModelOptions {
  /** By default JSON. */
  readonly format?: SceneFormat;
}

/** A scene file in pieces. Any fault of the scene shows before the first. */
export async function* sceneChunks(solver: SplineSolver, options: WriteSolverOptions = {}): Chunks {
  requireFullSolver(solver);
  const { format = "json", model, clip, tolerance, onWarning } = options;
  const { write, holdsClips } = formatNamed(oneOf("scene format", format, SCENE_FORMATS)) as Required<Format>;
  warnOfUnknown(options, holdsClips ? ["format", "model", "clip", "tolerance"] : ["format"]);
  const content = await write(solver, { model, clip, tolerance, onWarning });
  yield* typeof content === "string" || content instanceof Uint8Array ? [content] : content;
}

/** The bytes of a scene file, as `saveSolver` would write them. */
export async function writeSolver(
  solver: SplineSolver,
  options: WriteSolverOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array[] = [];
  const encoder = new TextEncoder();
  for await (const chunk of sceneChunks(solver, options))
    pieces.push(typeof chunk === "string" ? encoder.encode(chunk) : chunk);
  return joinBytes(pieces);
}
