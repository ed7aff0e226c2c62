// Native drivers write straight to the process's streams and can hold it open, so these need real processes.
import { execFile } from "node:child_process";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import workspace from "../../../vitest.config.ts";
import { hasWebGpu } from "../src/dawn.ts";

const PROGRAM = `
import { gpujsBackend } from "@splinaltap/backend-gpujs";
import { webgpuBackend } from "@splinaltap/backend-webgpu";
import { BackendManager, SplineSolver } from "@splinaltap/core";
BackendManager.register(webgpuBackend());
BackendManager.register(gpujsBackend());
const solver = new SplineSolver();
solver.createSplineGroup("g").addSpline("x").addKnots({ at: [0, 1], value: [0, 8] });
const [webgpu, gpujs] = await BackendManager.list();
const samples = webgpu.available && (await solver.sample([0.5], { backend: "webgpu" }));
console.log(JSON.stringify({ webgpu: webgpu.reason ?? samples.results.g.x[0], gpujs: gpujs.reason }));
`;

let folder: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "splinaltap-quiet-"));
  const input = join(folder, "program.mjs");
  await writeFile(input, PROGRAM);
  await build({
    configFile: false,
    logLevel: "error",
    resolve: workspace.resolve,
    build: {
      ssr: input,
      outDir: join(folder, "dist"),
      rolldownOptions: { external: ["gpu.js"], output: { entryFileNames: "main.mjs" } },
    },
  });
});
afterAll(() => rm(folder, { recursive: true }));

/** Runs the bundled program, which disposes of nothing and must still end. */
async function run(variables = {}) {
  const env = { ...process.env, XDG_RUNTIME_DIR: undefined, NODE_PATH: undefined, ...variables };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [join(folder, "dist/main.mjs")], {
    env,
    timeout: 50_000,
  });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

it("names the missing packages", async () => {
  expect(await run()).toEqual({
    webgpu: expect.stringContaining("npm install webgpu"),
    gpujs: expect.stringContaining("npm install gpu.js"),
  });
});

describe("with the webgpu package", async () => {
  beforeAll(async () => {
    const installed = fileURLToPath(
      new URL("../../../packages/backend-webgpu/node_modules/webgpu", import.meta.url),
    );
    await mkdir(join(folder, "node_modules"));
    await symlink(installed, join(folder, "node_modules/webgpu"), "junction");
  });

  it.runIf(process.platform === "linux")("says that there is no driver", async () => {
    const { webgpu } = await run({ VK_ICD_FILENAMES: join(folder, "none.json"), VK_DRIVER_FILES: undefined });
    expect(webgpu).toContain("No WebGPU adapter");
  });

  it.runIf(await hasWebGpu("A whole process on WebGPU"))("samples", async () => {
    expect((await run()).webgpu).toBe(4);
  });
});
