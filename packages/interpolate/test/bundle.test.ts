import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "tsdown";
import { afterAll, expect, test } from "vitest";
import { inlineCholesky } from "../bundling/inline-cholesky.js";
import { gaussianProcess } from "../src/index.ts";

const outDir = mkdtempSync(join(tmpdir(), "interpolate-"));
afterAll(() => rmSync(outDir, { recursive: true }));

test("the inlined Cholesky decomposition gives ml-matrix's numbers and keeps its licence", async () => {
  const entry = fileURLToPath(new URL("../src/index.ts", import.meta.url));
  await build({ config: false, entry, outDir, dts: false, logLevel: "silent", plugins: [inlineCholesky()] });
  const file = join(outDir, "index.mjs");
  expect(readFileSync(file, "utf8")).toMatch(/from ml-matrix\.[\s*]+The MIT License/);
  const [built, source] = [(await import(pathToFileURL(file).href)).gaussianProcess, gaussianProcess].map(
    (fit) => {
      const f = fit([0, 1, 2.5, 4], [1, 3, -2, 0.5], { noise: 0.1 });
      return [f.sample({ count: 9 }), f.variance(2)];
    },
  );
  expect(built).toEqual(source);
});
