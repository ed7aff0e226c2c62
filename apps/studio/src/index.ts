import type { SceneData } from "@splinaltap/core";
import { embedScene } from "./embed.ts";
import { page } from "./generated/page.ts";

/**
 * The curve editor as one HTML page that needs no server or network, opened on `scene`
 * (from `solver.toJSON()`), or on an example if there is none.
 */
export function studioPage(scene?: SceneData): string {
  return embedScene(page, scene);
}
