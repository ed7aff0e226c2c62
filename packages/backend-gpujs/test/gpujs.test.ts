// What is special to this backend. Its values, and WebGL, are checked by tools/conformance.
import { gpujsBackend } from "@splinaltap/backend-gpujs";
import { BackendManager, InputError } from "@splinaltap/core";
import { GPU } from "gpu.js";
import { afterEach, expect, it, vi } from "vitest";
import { sceneOf, spread } from "../../../tools/conformance/src/scenes.ts";

class WithoutGl extends GPU {
  static isHeadlessGLSupported = false;
}

const solver = sceneOf({ x: { knots: spread([0, 10, 0]) } });

afterEach(async () => {
  await BackendManager.dispose();
  BackendManager.unregister("gpujs");
});

it("is unavailable without GL, with the remedy, and `best` does not use it", async () => {
  BackendManager.register(gpujsBackend({ GPU: WithoutGl }));
  expect(await BackendManager.list()).toMatchObject([
    { available: false, reason: expect.stringContaining("npm install gl") },
  ]);
  await expect(solver.sample({ count: 5 }, { backend: "best" })).rejects.toThrow("found no GL");
});

it("runs gpu.js's CPU mode when asked for by name, and says so", async () => {
  BackendManager.register(gpujsBackend({ GPU: WithoutGl }));
  const onWarning = vi.fn();
  const { results } = await solver.sample({ count: 5 }, { backend: "gpujs", onWarning });
  expect([...results.g.x]).toEqual([0, 6.25, 10, 6.25, 0]);
  expect(onWarning).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("CPU mode, not on a GPU"));
  expect(await BackendManager.describe("gpujs")).toMatchObject({
    hardware: "software",
    details: { mode: "cpu" },
  });
});

it("refuses a class that is not gpu.js's, such as WebGPU's global GPU", async () => {
  await expect(gpujsBackend({ GPU: class {} }).create({ byName: true })).rejects.toThrow(InputError);
});

it("refuses work once disposed", async () => {
  const backend = await gpujsBackend().create({ byName: true });
  await backend.dispose();
  for (const positions of [{ count: 5 }, [0.5]])
    await expect(solver.sample(positions, { backend })).rejects.toThrow("disposed");
});
