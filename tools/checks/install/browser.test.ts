import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasChromium, launchChromium, serve } from "../../conformance/src/chromium.ts";
import { BUNDLER_PACKAGES, BUNDLERS } from "./bundlers.ts";
import { newProject, packRoot, run } from "./project.ts";

// webpack has no notion of an optional peer. docs/install.md says how to silence this.
const MISSING_PEER_ALONE = /Can't resolve 'gpu\.js'.*\s+webpack compiled with 1 warning$/;

const EVERYTHING = {
  peaks: Object.fromEntries(
    ["solve", "cpu", "webgpu", "json", "yaml", "pickle", "table"].map((way) => [
      way,
      expect.closeTo(6.25, 4),
    ]),
  ),
  line: 1,
  oneManager: true,
  backends: [
    expect.objectContaining({ name: "cpu", available: true }),
    expect.objectContaining({ name: "webgpu", available: true }),
    expect.objectContaining({ name: "gpujs", reason: expect.stringContaining("npm install gpu.js") }),
  ],
};

describe.runIf(hasChromium("The packed product in a browser"))("in a browser", () => {
  const app = newProject();
  let browser: Browser;
  beforeAll(async () => {
    cpSync(join(import.meta.dirname, "browser-app"), app, { recursive: true });
    await run(app, "npm", "install", await packRoot(app), ...BUNDLER_PACKAGES);
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** What a site's script finds, and the gzipped size of the scripts that it loads. */
  async function visit(folder: string) {
    const site = await serve(folder);
    const page = await browser.newPage();
    const [scripts, errors] = [new Set<string>(), [] as string[]];
    page.on(
      "request",
      (request) => request.url().endsWith(".js") && scripts.add(request.url().slice(site.url.length)),
    );
    page.on("pageerror", ({ message }) => errors.push(message));
    try {
      await page.goto(site.url, { waitUntil: "networkidle" });
      const outcome = await page.evaluate(() => globalThis.outcome);
      expect(errors).toEqual([]);
      const sizes = [...scripts].map((path) => gzipSync(readFileSync(join(folder, path))).length);
      return { outcome, kB: sizes.reduce((sum, size) => sum + size, 0) / 1000 };
    } finally {
      await page.close();
      await site.close();
    }
  }

  describe.each(Object.entries(BUNDLERS))("built by %s", (name, bundle) => {
    async function built(entry: string) {
      const out = join(app, `${name}-${entry}-site`);
      const lacksPeer = name === "webpack" && !entry.startsWith("lite");
      expect(await bundle(app, entry, out)).toMatch(lacksPeer ? MISSING_PEER_ALONE : /^$/);
      return visit(out);
    }

    test("everything works on the page and in a worker", async () => {
      expect((await built("main.js")).outcome).toEqual([EVERYTHING, EVERYTHING]);
    });

    // 40 and 45 are the targets. The main entry misses them, and its ceilings keep the miss from growing.
    test.each([
      { entry: "lite.js", ceiling: 40 },
      { entry: "lite-player.js", ceiling: 45 },
      { entry: "small.js", ceiling: 57 },
      { entry: "player.js", ceiling: 63 },
    ])("$entry loads no more than $ceiling kB gzipped", async ({ entry, ceiling }) => {
      const { outcome, kB } = await built(entry);
      process.stdout.write(`${entry} with ${name}: ${kB.toFixed(1)} kB gzipped\n`);
      expect(outcome).toBe(6.25);
      expect(kB).toBeLessThanOrEqual(ceiling);
    });
  });

  test("with no bundler, everything works on the page and in a worker", async () => {
    const site = join(app, "plain-site");
    cpSync(join(app, "node_modules/splinaltap/dist/web"), join(site, "web"), { recursive: true });
    for (const file of ["main.js", "worker.js", "try.js"]) {
      const source = readFileSync(join(app, file), "utf8");
      writeFileSync(
        join(site, file),
        source.replace(/"(?:splinaltap\/)?(splinaltap|core|interpolate)"/g, '"./web/$1.js"'),
      );
    }
    writeFileSync(join(site, "index.html"), '<!doctype html><script type="module" src="main.js"></script>');
    expect((await visit(site)).outcome).toEqual([EVERYTHING, EVERYTHING]);
  });
});
