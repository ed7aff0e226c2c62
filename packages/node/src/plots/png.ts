import { createRequire } from "node:module";
import { InputError, LimitError } from "@splinaltap/core";
import type { Plot } from "@splinaltap/plot";

const MAX_PIXELS = 8192 ** 2;
const FACES = ["400Regular", "700Bold"];
/** Latin, Greek and Cyrillic letters and the signs that plots write: all in the bundled font. */
const BEYOND_THE_FONT = /[^\s -\u024f\u0384-\u03ce\u0400-\u04ff\u2013\u2014\u2026\u2212]/;

export async function renderPNG(plot: Plot, scale: number = 2): Promise<Uint8Array> {
  const [width, height] = [plot.width, plot.height].map((size) => Math.round(size * scale));
  if (typeof scale !== "number" || !(width >= 1 && height >= 1)) {
    throw new InputError(
      `The plot option scale must be a positive number that leaves a pixel; got ${String(scale)}.`,
    );
  }
  if (width * height > MAX_PIXELS) {
    throw new LimitError(
      `A PNG can have at most ${MAX_PIXELS} pixels; got ${width} by ${height}. Lower the scale.`,
    );
  }
  const [svg, { Resvg }] = await Promise.all([plot.toSVG(), import("@resvg/resvg-js")]);
  const { resolve } = createRequire(import.meta.url);
  const font = {
    fontFiles: FACES.map((face) => resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`)),
    defaultFontFamily: "Arimo",
    // Scanning the system's fonts is slow, so it waits for a script that needs them.
    loadSystemFonts: BEYOND_THE_FONT.test(svg),
  };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: scale } }).render().asPng();
}
