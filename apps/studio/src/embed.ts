import type { SceneData } from "@splinaltap/core";
import { writeJson } from "@splinaltap/core/internal/text";

const SLOT = '<script id="scene" type="application/json">';

/** `page` with `scene` in its slot. With every `<` escaped, no text of the scene can end the element. */
export function embedScene(page: string, scene: SceneData | undefined): string {
  if (scene === undefined) return page;
  const at = page.indexOf(SLOT) + SLOT.length;
  return page.slice(0, at) + writeJson(scene, null).replaceAll("<", "\\u003c") + page.slice(at);
}
