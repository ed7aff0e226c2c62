import { createRequire } from "node:module";
import { Resvg, type ResvgRenderOptions } from "@resvg/resvg-js";
import { InputError, LimitError } from "@splinaltap/core";
import type { Plot } from "@splinaltap/plot";

const MAX_PIXELS = 8192 ** 2;
const FACES = ["400Regular", "700Bold"];
/** Latin, Greek and Cyrillic letters and the signs that plots write: all in the bundled font. */
const BEYOND_THE_FONT = /[^\s -\u024f\u0384-\u03ce\u0400-\u04ff\u2013\u2014\u2026\u2212]/gu;
const NONCHARACTER = "\u{10ffff}";
const MOST_PROBES = 500;
const CELL = 32;

/** The renderer does not report missing glyphs, so each character is drawn and compared with the box. */
function drawnAsBoxes(characters: readonly string[], font: ResvgRenderOptions["font"]): string[] {
  const texts = [NONCHARACTER, ...characters].map(
    (character, row) => `<text x="4" y="${row * CELL + 22}" font-size="16">${character}</text>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${CELL}" height="${texts.length * CELL}">${texts.join("")}</svg>`;
  const { pixels } = new Resvg(svg, { font }).render();
  const size = pixels.length / texts.length;
  const cell = (row: number): Buffer => pixels.subarray(row * size, (row + 1) * size);
  return characters.filter((_, index) => cell(index + 1).equals(cell(0)));
}

export async function renderPNG(
  plot: Plot,
  onWarning: (message: string) => void,
  scale: number = 2,
): Promise<Uint8Array> {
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
  const svg = await plot.toSVG();
  const unusual = [...new Set(svg.match(BEYOND_THE_FONT))].slice(0, MOST_PROBES);
  const { resolve } = createRequire(import.meta.url);
  const font = {
    fontFiles: FACES.map((face) => resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`)),
    defaultFontFamily: "Arimo",
    // Scanning the system's fonts is slow, so it waits for a script that needs them.
    loadSystemFonts: unusual.length > 0,
  };
  const boxes = unusual.length > 0 ? drawnAsBoxes(unusual, font) : [];
  if (boxes.length > 0) {
    onWarning(
      `No font here has "${boxes.slice(0, 10).join("")}", so the PNG shows boxes. Install one that does, or save as SVG or HTML.`,
    );
  }
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: scale } }).render().asPng();
}
