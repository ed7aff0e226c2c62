import { chmod, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { linear } from "@splinaltap/interpolate";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { getPlot, savePlot, showPlot } from "../src/plots/index.ts";
import { browserCommand, hasDisplay } from "../src/plots/open-browser.ts";

const ramp = linear([0, 1], [0, 1]);
let folder: string;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), "plots-"));
});
afterEach(async () => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  await rm(folder, { recursive: true });
});

async function saved(
  name: string,
  ...[subject, options]: [Parameters<typeof savePlot>[0], Parameters<typeof savePlot>[2]?]
) {
  await savePlot(subject, join(folder, name), options);
  return readFile(join(folder, name));
}

describe("savePlot", () => {
  it("chooses the format by the extension, in any case", async () => {
    expect(String(await saved("a.SVG", ramp, { title: "Ramp" }))).toMatch(/^<svg.*>Ramp</s);
    expect(String(await saved("a.html", getPlot(ramp)))).toMatch(/^<!doctype html>/);
    expect(String((await saved("a.Png", ramp)).subarray(1, 4))).toBe("PNG");
  });

  it("sizes a PNG by its scale", async () => {
    const size = (png: Buffer) => [png.readUInt32BE(16), png.readUInt32BE(20)];
    expect(size(await saved("a.png", ramp, { width: 400, height: 300 }))).toEqual([800, 600]);
    expect(size(await saved("a.png", getPlot(ramp, { width: 400, height: 300 }), { scale: 1 }))).toEqual([
      400, 300,
    ]);
  });

  it("draws each title's own letters in a PNG, from the bundled font", async () => {
    const pictures = [];
    for (const title of ["AB", "BA", "Жλ"])
      pictures.push((await saved("a.png", ramp, { title, width: 200, height: 150 })).toString("hex"));
    expect(new Set(pictures).size).toBe(3);
  });

  it("warns of the characters that a PNG shows as boxes, and of no others", async () => {
    const onWarning = vi.fn();
    await saved("a.png", ramp, { title: "Жλ → שלום Việt\u200d", onWarning });
    expect(onWarning).not.toHaveBeenCalled();
    // No script has these code points, so no font does.
    await saved("a.png", getPlot(ramp, { title: "\u{50001} → \u{50002}" }), { onWarning });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('has "\u{50001}\u{50002}", so')]]);
  });

  it("refuses what it cannot do, and writes nothing", async () => {
    await expect(saved("a.jpg", ramp)).rejects.toThrow("must end in .svg, .png or .html");
    await expect(saved("a.png", ramp, { scale: 0 })).rejects.toThrow("scale");
    await expect(saved("a.png", ramp, { scale: 100 })).rejects.toThrow("at most");
    await expect(saved("a.svg", getPlot(ramp), { theme: "light" })).rejects.toThrow("give theme to getPlot");
    await expect(saved("missing/a.svg", ramp)).rejects.toThrow("folder does not exist");
    expect(await readdir(folder)).toEqual([]);
  });
});

describe("showPlot", () => {
  const captureOutput = () => vi.spyOn(process.stdout, "write").mockReturnValue(true);

  it("draws in the terminal when there is no display", async () => {
    vi.stubEnv("BROWSER", "none");
    const output = captureOutput();
    await showPlot(ramp, { title: "Ramp" });
    expect(output.mock.calls).toEqual([[expect.stringMatching(/^Ramp\n.*[⠁-⣿]/s)]]);
  });

  it.skipIf(process.platform === "win32")("hands the page to the browser", async () => {
    const browser = join(folder, "my browser");
    await writeFile(browser, '#!/bin/sh\nprintf %s "$1" > "$0.url"\n');
    await chmod(browser, 0o755);
    vi.stubEnv("BROWSER", browser).stubEnv("TMPDIR", folder);
    const output = captureOutput();
    await showPlot(ramp, { title: "Ramp" });
    const url = await vi.waitFor(() => readFile(`${browser}.url`, "utf8"), 10_000);
    expect(await readFile(fileURLToPath(url), "utf8")).toContain("<title>Ramp</title>");
    expect(output).not.toHaveBeenCalled();
  });

  it("says where the page is, and draws, when the browser does not start", async () => {
    vi.stubEnv("BROWSER", join(folder, "absent")).stubEnv("TMPDIR", folder);
    const [output, onWarning] = [captureOutput(), vi.fn()];
    await showPlot(getPlot(ramp), { onWarning });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("plot.html")]]);
    expect(output).toHaveBeenCalledOnce();
  });

  it.each([
    ["linux", {}, false, "xdg-open"],
    ["linux", { WAYLAND_DISPLAY: "wayland-0" }, true, "xdg-open"],
    ["linux", { BROWSER: "firefox" }, true, "firefox"],
    ["darwin", {}, true, "open"],
    ["darwin", { SSH_CONNECTION: "x" }, false, "open"],
    ["win32", {}, true, "rundll32"],
  ])("knows the display and launcher of %s with %j", (platform, env, display, program) => {
    const command = browserCommand("file:///a&b.html", platform, env);
    expect([hasDisplay(platform, env), command[0], command.at(-1)]).toEqual([
      display,
      program,
      "file:///a&b.html",
    ]);
  });
});
