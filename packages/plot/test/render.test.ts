import { linear } from "@splinaltap/interpolate";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { getPlot, THEMES } from "../src/index.ts";
import { palettes } from "../src/internal.ts";
import { rig, textsOf } from "./helpers.ts";

const ramp = linear([0, 1], [0, 1]);

/** WCAG 2's contrast ratio. */
function contrast(...colors: string[]) {
  const [low, high] = colors
    .map((color) => [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16) / 255))
    .map((rgb) => rgb.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)))
    .map(([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05)
    .sort((a, b) => a - b);
  return high / low;
}

describe("SVG", () => {
  it.each(THEMES)("is legible in the %s theme, and ECharts has no complaint", async (theme) => {
    const complaints = [vi.spyOn(console, "error"), vi.spyOn(console, "warn")];
    const { background, text, mutedText, curves } = palettes[theme];
    const svg = await getPlot(rig(), {
      theme,
      width: 640,
      height: 400,
      xLabel: "time",
      yLabel: "meters",
    }).toSVG();
    expect(svg).toMatch(/^<svg width="640" height="400"/);
    for (const color of [background, ...curves.slice(0, 3)]) expect(svg).toContain(color);
    expect(textsOf(svg)).toEqual(
      expect.arrayContaining(["Rig", "light.power", "time", "meters", "0.4", "10"]),
    );
    for (const color of [text, mutedText]) expect(contrast(color, background)).toBeGreaterThan(4.5);
    for (const color of curves) expect(contrast(color, background)).toBeGreaterThan(3);
    for (const spy of complaints) expect(spy).not.toHaveBeenCalled();
  });

  it.each([
    "</script>",
    "{a|b}",
    "<img onerror>",
    ' class="x"',
    "<style>",
    "$& {name}",
    "__proto__",
    "hasOwnProperty",
    "位置",
  ])("keeps %s as text", async (name) => {
    const panel = { [name]: ramp, other: ramp };
    const svg = await getPlot(
      { [name]: panel },
      { title: name, subtitle: name, xLabel: name, yLabel: name },
    ).toSVG();
    expect(textsOf(svg).filter((text) => text.trim() === name.trim())).toHaveLength(6);
    expect(svg).not.toMatch(/<\/?(script|img|style)/);
  });

  it("holds no character that XML forbids, and shortens what is too long", async () => {
    const svg = await getPlot(
      { "a\u0000\ud800b": ramp, ["y".repeat(500)]: ramp },
      { title: "x".repeat(5000) },
    ).toSVG();
    expect(textsOf(svg)).toContain("a b");
    expect(Math.max(...textsOf(svg).map(({ length }) => length))).toBeLessThan(100);
  });

  it("labels both axes with distinct round values at any scale", async () => {
    const exponent = fc.integer({ min: -200, max: 200 });
    const offset = fc.constantFrom(0, -0.37, 1, -1e3, 1.7e9);
    await fc.assert(
      fc.asyncProperty(
        exponent,
        offset,
        fc.double({ min: 1, max: 10, noNaN: true }),
        async (power, from, span) => {
          const ends = [from, from + span].map((end) => end * 10 ** power);
          const labels = textsOf(await getPlot(linear(ends, ends), { samples: 2 }).toSVG());
          const values = labels.map((label) => Number(label.replaceAll("−", "-")) / 10 ** power);
          expect(labels.length).toBeGreaterThan(5);
          expect(new Set(labels).size).toBeGreaterThanOrEqual(labels.length / 2);
          for (const value of values) expect(Math.abs(value - from - span / 2)).toBeLessThan(span * 0.57);
          for (const label of labels)
            expect(label.replace(/e.*|\D/g, "").replace(/^0+/, "").length).toBeLessThan(13);
        },
      ),
      { numRuns: 60 },
    );
  });

  it("says how many names the legend has no room for", async () => {
    const curves = Object.fromEntries(Array.from({ length: 80 }, (_, i) => [`curve ${i}`, ramp]));
    const texts = textsOf(await getPlot(curves, { samples: 2 }).toSVG());
    const shown = texts.filter((text) => text.startsWith("curve")).length;
    expect(texts).toContain(`The legend has no room for ${80 - shown} more.`);
  });

  it("shows edits of the option, and renders the same twice", async () => {
    const plot = getPlot(rig());
    plot.option.series.push({
      type: "line",
      markLine: { data: [{ yAxis: 7, label: { formatter: "limit" } }] },
    });
    const [first, second] = [await plot.toSVG(), await plot.toSVG()].map((svg) => svg.replace(/zr\d+/g, ""));
    expect(textsOf(first)).toContain("limit");
    expect(second).toBe(first);
  });
});

describe("text", () => {
  it("draws a ramp from corner to corner within the size given", () => {
    const lines = getPlot({ ramp }, { title: "Up" }).toText({ columns: 40, rows: 16 }).trimEnd().split("\n");
    expect(lines.slice(0, 2)).toEqual(["Up", "● ramp"]);
    expect(lines[2]).toMatch(/^ +1 ┤ {30,}.?●$/);
    expect(lines.at(-3)).toMatch(/^ +0 ┤●/);
    expect(lines.at(-1)).toMatch(/^ +0 +0\.5 +1$/);
    expect(Math.max(...lines.map(({ length }) => length))).toBe(40);
    expect(lines.length).toBeLessThanOrEqual(16);
  });

  it("has escape codes only for color, never from a name", () => {
    const plot = getPlot({ "\x1b[2J": ramp }, { title: "\x1b]0;x" });
    expect(plot.toText()).not.toContain("\x1b");
    expect(plot.toText({ color: true })).toContain("\x1b[38;5;75m●");
  });
});
