import { fileURLToPath } from "node:url";
import { Rolldown } from "tsdown";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import {
  CROSS_ORIGIN_ISOLATED,
  hasChromium,
  launchChromium,
  serve,
} from "../../../tools/conformance/src/chromium.ts";

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

describe.runIf(hasChromium("The CPU backend under a content security policy"))(
  "minified, in Chromium",
  () => {
    const files = { "index.html": '<script type="module" src="page.js"></script>', "page.js": "" };
    let browser: Awaited<ReturnType<typeof launchChromium>>;

    beforeAll(async () => {
      const input = { input: path("page.ts"), tsconfig: path("../../../tsconfig.json") };
      files["page.js"] = (
        await Rolldown.build({ ...input, write: false, output: { minify: true } })
      ).output[0].code;
      browser = await launchChromium({ webgpu: false });
    });
    afterAll(() => browser?.close());

    it.each([
      ["'self'", { simd: false, whyNoSimd: expect.stringContaining("Content Security"), threads: 1 }],
      [
        "'self' 'wasm-unsafe-eval'",
        { simd: true, threads: 1, whyNoThreads: expect.stringContaining("blob:") },
      ],
      ["'self' 'wasm-unsafe-eval'; worker-src blob:", { simd: true, threads: expect.any(Number) }],
    ])("samples under default-src %s, and says how", async (policy, details) => {
      const site = await serve(files, {
        ...CROSS_ORIGIN_ISOLATED,
        "Content-Security-Policy": `default-src ${policy}`,
      });
      const page = await browser.newPage();
      try {
        await page.goto(site.url);
        await expect
          .poll(() => page.evaluate(() => globalThis.run?.()), { timeout: 20_000 })
          .toEqual({ value: 1, ...details });
      } finally {
        await page.close();
        await site.close();
      }
    });
  },
);
