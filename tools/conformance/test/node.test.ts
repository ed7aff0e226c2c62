import { cpuBackend } from "@splinaltap/backend-cpu";
import { gpujsBackend } from "@splinaltap/backend-gpujs";
import { webgpuBackend } from "@splinaltap/backend-webgpu";
import type { Backend } from "@splinaltap/core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { hasWebGpu } from "../src/dawn.ts";
import { suite } from "../src/suite.ts";

function conforms(provider, details) {
  let backend: Backend;
  beforeAll(async () => {
    backend = await provider.create({ byName: true });
    expect(backend.details).toMatchObject(details);
  });
  afterAll(() => backend?.dispose());
  for (const check of suite) it(check.name, () => check.run(backend));
}

describe("cpu with SIMD", () => conforms(cpuBackend(), { simd: true }));
describe("cpu in plain JavaScript", () => conforms(cpuBackend({ simd: false }), { simd: false }));
describe.runIf(await hasWebGpu("Conformance of WebGPU in Node"))("WebGPU", () =>
  conforms(webgpuBackend(), {}),
);
describe("gpu.js without WebGL2", () => conforms(gpujsBackend(), {}));

describe("the suite", () => {
  it.each([
    ["is off by 1e-4", (value) => value + 1e-4 * (1 + Math.abs(value))],
    ["hides NaN", (value) => value || 0],
  ])("fails a backend that %s", async (_, spoil) => {
    const cpu = await cpuBackend({ simd: false }).create({ byName: true });
    const sample = async (job) => (await cpu.sample(job)).map((values) => Float32Array.from(values, spoil));
    const check = suite.find(({ name }) => name.startsWith("gives NaN"));
    await expect(check.run({ precision: "single", sample })).rejects.toThrow(/sample \d+\) is/);
  });
});
