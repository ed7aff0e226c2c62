import { hasJumps, origins, sceneOfClip, type Track, treeOf } from "@splinaltap/animate/internal";
import { oneOf, refuse, requireOptions, warnOnConsole } from "@splinaltap/base";
import { SplineSolver } from "@splinaltap/core";
import { refuseSolver } from "@splinaltap/core/internal";
import { quoted, warn } from "@splinaltap/core/internal/text";
import type { Input } from "../format.ts";
import { tracksOf } from "../gltf/clips.ts";
import { gltfOfNodes } from "../gltf/nodes.ts";
import { type Written, writeGltf } from "../gltf/write.ts";
import { requireHeap, SPLINE_BYTES } from "../memory.ts";
import type {
  Model,
  ModelFormat,
  ModelReduction,
  ReduceModelOptions,
  SetClipOptions,
  WriteModelOptions,
} from "../model-types.ts";
import { bareDocument, type Contents, findClip, type ModelInputFormat, readContents } from "./contents.ts";
import { nodesNamedBy, withScene } from "./place.ts";

/** Where a scene was read from. */
interface Origin {
  readonly contents: Contents;
  readonly index: number;
}

/** Bytes of the heap for a knot with slopes, or among jumps. Plain knots stay in typed arrays, outside it. */
const KNOT_BYTES = 300;

function heapFor(tracks: Iterable<Track>): number {
  let bytes = 0;
  for (const track of tracks) {
    const knots = track.method === "cubic" || hasJumps(track) ? track.times.length : 0;
    bytes += track.size * (SPLINE_BYTES + KNOT_BYTES * knots);
  }
  return bytes;
}

function formatIn({ format = "glb" }: WriteModelOptions): ModelFormat {
  return oneOf("model format", format, ["glb", "gltf"]);
}

/** The index of the clip that a scene replaces, or the one past the last. */
function indexFor(contents: Contents, solver: SplineSolver, { clip }: SetClipOptions): number {
  if (clip !== undefined) return findClip(contents, clip);
  const index = contents.clips.findIndex(({ name }) => name === solver.name);
  return index < 0 ? contents.clips.length : index;
}

export class OpenModel implements Model {
  contents: Contents;

  constructor(contents: Contents) {
    this.contents = contents;
  }

  get clips(): string[] {
    return this.contents.clips.map(({ name }) => name);
  }

  nameOf(clip: string | number): string {
    return this.contents.clips[findClip(this.contents, clip)].name;
  }

  getClip(clip: string | number = 1): SplineSolver {
    const { contents } = this;
    const index = findClip(contents, clip);
    const tracks = tracksOf(contents.clips[index]);
    requireHeap(contents.document.source, heapFor(tracks.values()));
    const solver = sceneOfClip(contents.clips[index].name, contents.tree, tracks, contents.fps);
    origins.set(solver, { contents, index } satisfies Origin);
    return solver;
  }

  setClip(solver: SplineSolver, options: SetClipOptions = {}): void {
    if (!(solver instanceof SplineSolver)) refuseSolver(solver);
    requireOptions(options, ["clip", "tolerance", "onWarning"]);
    this.contents = withScene(this.contents, solver, indexFor(this.contents, solver, options), options);
  }

  removeClip(clip: string | number): void {
    const clips = this.contents.clips.toSpliced(findClip(this.contents, clip), 1);
    this.contents = { ...this.contents, clips, original: undefined };
  }

  async write(options: WriteModelOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
    return (await this.writeFiles(options)).bytes;
  }

  async reduce(options: ReduceModelOptions): Promise<ModelReduction> {
    const {
      buffers: _buffers,
      images: _images,
      document: _document,
      ...reduction
    } = await this.reduceToFiles(options);
    return reduction;
  }

  /** `write`, for a `file` that may have others beside it. */
  async writeFiles(options: WriteModelOptions, file?: string): Promise<Written> {
    requireOptions(options, ["format", "onWarning"]);
    const { document, clips } = this.contents;
    return writeGltf(document, clips, { ...options, format: formatIn(options), file });
  }

  /** `reduce`, for a `file` that may have others beside it. */
  async reduceToFiles(options: ReduceModelOptions, file?: string): Promise<ModelReduction & Written> {
    formatIn(options ?? {});
    return (await import("./reduce.ts")).reduceModel(this.contents, options, file);
  }
}

export async function openModel(input: Input, format: ModelInputFormat): Promise<OpenModel> {
  return new OpenModel(await readContents(input, format));
}

/** The clip of that name or number, or else the first, with a warning if there are more. */
export function chosenClip(model: OpenModel, clip: string | number | undefined): SplineSolver {
  const [first, ...others] = model.clips;
  if (clip === undefined && others.length > 0) {
    const advice = `For another, give the option clip (--clip): ${others.join(", ")}.`;
    warn(model.contents.document.source, `Reading the first clip, ${quoted(first)}. ${advice}`);
  }
  return model.getClip(clip);
}

export async function readClip(input: Input, format: ModelInputFormat): Promise<SplineSolver> {
  return chosenClip(await openModel(input, format), input.options.clip);
}

/** A model with nothing but the nodes that a scene carries or names. */
function modelAround(solver: SplineSolver, { onWarning = warnOnConsole }: SetClipOptions): Contents {
  const tree = treeOf(solver) ?? { size: 1, nodes: nodesNamedBy(solver) };
  if (tree.hasMeshes)
    onWarning(
      "Only the nodes and this clip are written. To keep the meshes too, give the model that it came from.",
    );
  return { document: bareDocument(gltfOfNodes(tree.nodes), {}), tree, clips: [] };
}

/** A scene within `model`, or else within the model that it was read from, or else a new one. None is changed. */
export function modelWith(
  solver: SplineSolver,
  { model, ...options }: SetClipOptions & { model?: Model },
): OpenModel {
  if (!(solver instanceof SplineSolver)) refuseSolver(solver);
  if (model !== undefined && !(model instanceof OpenModel))
    refuse("The model", "one from readModel or loadModel", model);
  const origin = model ? undefined : (origins.get(solver) as Origin | undefined);
  const contents = model?.contents ?? origin?.contents ?? modelAround(solver, options);
  const index = origin && options.clip === undefined ? origin.index : indexFor(contents, solver, options);
  return new OpenModel(withScene(contents, solver, index, options));
}
