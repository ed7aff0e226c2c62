import { extname } from "node:path";

export type SceneFormat = "json" | "yaml" | "pickle";
export type InputFormat = SceneFormat | "csv" | "tsv";
export type SampleFormat = "json" | "yaml" | "csv" | "tsv" | "text" | "npy";

export const SCENE_FORMATS: readonly SceneFormat[] = ["json", "yaml", "pickle"];
export const INPUT_FORMATS: readonly InputFormat[] = [...SCENE_FORMATS, "csv", "tsv"];
export const SAMPLE_FORMATS: readonly SampleFormat[] = ["json", "yaml", "csv", "tsv", "text", "npy"];

const BY_EXTENSION = new Map<string, InputFormat | SampleFormat>([
  [".json", "json"],
  [".jsonc", "json"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".pkl", "pickle"],
  [".pickle", "pickle"],
  [".csv", "csv"],
  [".tsv", "tsv"],
  [".txt", "text"],
  [".npy", "npy"],
]);

/** The format that a path's extension names, in any letter case. */
export function formatOf(path: string): InputFormat | SampleFormat | undefined {
  return BY_EXTENSION.get(extname(path).toLowerCase());
}
