// What is special to this backend. Its values are checked by tools/conformance.
import { type WebGpuBackend, webgpuBackend } from "@splinaltap/backend-webgpu";
import { BackendError, InputError } from "@splinaltap/core";
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { expectAgreementBothWays, grid } from "../../../tools/conformance/src/agreement.ts";
import { hasWebGpu } from "../../../tools/conformance/src/dawn.ts";
import { formulas, sceneOf, spread } from "../../../tools/conformance/src/scenes.ts";

const [MAP_READ, COPY_SRC, COPY_DST] = [1, 4, 8];
const SPLINES = { twice: "2 * g.line", line: { interpolation: "linear", knots: spread([0, 8]) } };

async function read(device, buffer) {
  const copy = device.createBuffer({ size: buffer.size, usage: MAP_READ | COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(MAP_READ);
  return [...new Float32Array(copy.getMappedRange())];
}

it("refuses something that is not a device", async () => {
  await expect(webgpuBackend({ device: {} }).create()).rejects.toThrow(InputError);
});

describe.runIf(await hasWebGpu("The WebGPU backend in Node"))("on a device", () => {
  let owner: WebGpuBackend;
  let device: GPUDevice;
  let backend: WebGpuBackend;
  // The caller's device, behind an object whose limits and methods a test can replace.
  const facade = {};

  beforeAll(async () => {
    owner = await webgpuBackend().create();
    ({ device } = owner);
    for (const key in device) facade[key] = device[key]?.bind?.(device) ?? device[key];
    backend = await webgpuBackend({ device: facade }).create();
  });
  afterEach(() => {
    vi.restoreAllMocks();
    facade.limits = device.limits;
  });
  afterAll(() => owner.dispose());

  function spyOnBuffers(change = (descriptor) => descriptor) {
    return vi
      .spyOn(facade, "createBuffer")
      .mockImplementation((descriptor) => device.createBuffer(change(descriptor)));
  }

  it("labels a software adapter", () => {
    expect(owner.hardware).toBe(/swiftshader|llvmpipe/i.test(owner.details.device) ? "software" : "gpu");
  });

  it("lands a step on the CPU's sample among 40 million timestamps", async () => {
    const [start, count] = [1.7e9, 4e7];
    const knots = [0, 1, 2].map((value) => ({ at: start + [0, 700, 1000][value], value }));
    const solver = sceneOf({ x: { interpolation: "step", knots } }, { range: [start, start + 1000] });
    const { x } = (await solver.sample({ count }, { backend })).results.g;
    const jump = Math.ceil(0.7 * (count - 1));
    expect([x.lastIndexOf(0), x.indexOf(1), x.lastIndexOf(1), x.indexOf(2)]).toEqual([
      jump - 1,
      jump,
      count - 2,
      count - 1,
    ]);
  });

  it("compiles no shader for new knots, variables or scenes, and reuses its buffers", async () => {
    const solver = sceneOf({ ...SPLINES, wave: "a * t ** a" }, { variables: { a: 2 } });
    await solver.sample({ count: 3 }, { backend });
    const spies = [vi.spyOn(facade, "createShaderModule"), vi.spyOn(facade, "createComputePipelineAsync")];
    solver.setVariable("a", 0.5);
    solver.getSpline("g.line").setKnot(1, { value: 4, interpolation: "bezier" });
    expect((await solver.sample([0.25], { backend })).results.g.wave[0]).toBe(0.25);
    spies.push(spyOnBuffers());
    await solver.sample([0.5], { backend });
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  it.each([{ maxStorageBufferBindingSize: 20_000 }, { maxComputeWorkgroupsPerDimension: 7 }])(
    "splits a batch to fit %o",
    async (tight) => {
      const { maxBufferSize, maxStorageBufferBindingSize, maxComputeWorkgroupsPerDimension } = device.limits;
      facade.limits = {
        maxBufferSize,
        maxStorageBufferBindingSize,
        maxComputeWorkgroupsPerDimension,
        ...tight,
      };
      const submit = vi.spyOn(device.queue.constructor.prototype, "submit");
      const plan = sceneOf({
        ...SPLINES,
        wave: { knots: spread([0, 10, -3, 4]) },
        noise: "rand()",
      }).compile();
      await expectAgreementBothWays(backend, plan, grid(0, 1, 5001));
      expect(submit.mock.calls.length).toBeGreaterThan(20);
    },
  );

  it("submits the next tile before it waits for the last", async () => {
    const submit = vi.spyOn(device.queue.constructor.prototype, "submit");
    const submitted = [];
    const onProgress = () => submitted.push(submit.mock.calls.length);
    await sceneOf(SPLINES).sample({ count: 3 }, { backend, onProgress });
    expect(submitted).toEqual([2, 2]);
  });

  it("leaves samples in a GPUBuffer, with no readback", async () => {
    const created = spyOnBuffers();
    const mapped = vi.spyOn(
      device.createBuffer({ size: 4, usage: MAP_READ }).constructor.prototype,
      "mapAsync",
    );
    const { buffer, count, offsets } = await backend.sampleToBuffer(sceneOf(SPLINES), { count: 3 });
    expect(mapped).not.toHaveBeenCalled();
    expect(created.mock.results.map(({ value }) => value)).toContain(buffer);
    expect({ count, offsets }).toEqual({ count: 3, offsets: { g: { twice: 0, line: 12 } } });
    expect(await read(device, buffer)).toEqual([0, 8, 16, 0, 4, 8]);

    await backend.sampleToBuffer(sceneOf(SPLINES), [0.25, Number.NaN], {
      into: buffer,
      splines: ["g.twice"],
    });
    expect(await read(device, buffer)).toEqual([4, Number.NaN, 16, 0, 4, 8]);
  });

  it("refuses a GPUBuffer that will not do", async () => {
    const fill = (count, into) => backend.sampleToBuffer(sceneOf(SPLINES), { count }, { into });
    await expect(fill(3, device.createBuffer({ size: 20, usage: COPY_DST }))).rejects.toThrow(
      "20 bytes, but the samples need 24",
    );
    await expect(fill(3, device.createBuffer({ size: 24, usage: COPY_SRC }))).rejects.toThrow("COPY_DST");
    await expect(fill(3, new Float32Array(6))).rejects.toThrow("must be a GPUBuffer");
    await expect(fill(1e12)).rejects.toThrow("a buffer of this device holds");
    const destroyed = device.createBuffer({ size: 24, usage: COPY_DST });
    destroyed.destroy();
    await expect(fill(3, destroyed)).rejects.toThrow(/WebGPU failed.*destroyed/s);
  });

  it("refuses a value that a float cannot hold", async () => {
    const solver = sceneOf({ x: { knots: spread([0, 1e300]) } });
    await expect(solver.sample({ count: 2 }, { backend })).rejects.toThrow(
      "g.x is 1e+300 at 1, which is too large",
    );
  });

  it("has no value, rather than a wrong one, for the sine of an enormous angle", async () => {
    await expect(formulas(["sin(t)"]).sample([1e30], { backend })).rejects.toThrow(BackendError);
  });

  it("rejects with the cause when a buffer cannot be made, and recovers", async () => {
    const sample = () => sceneOf(SPLINES).sample({ count: 20_001 }, { backend });
    const failing = spyOnBuffers((descriptor) => ({ ...descriptor, mappedAtCreation: true, usage: 0 }));
    await expect(sample()).rejects.toMatchObject({
      name: "BackendError",
      cause: { message: expect.stringMatching(/usage/i) },
    });
    failing.mockRestore();
    expect((await sample()).results.g.twice[10_000]).toBe(8);
  });

  it("rejects with the cause when memory runs out", async () => {
    const cause = { message: "Not enough memory left" };
    vi.spyOn(facade, "popErrorScope").mockImplementationOnce(() => device.popErrorScope().then(() => cause));
    await expect(sceneOf(SPLINES).sample([0], { backend })).rejects.toMatchObject({
      cause,
      message: `WebGPU failed: ${cause.message}`,
    });
  });

  it("frees its buffers on dispose, and leaves the caller's device alive", async () => {
    await backend.dispose();
    await expect(sceneOf(SPLINES).sample([0], { backend })).rejects.toThrow("disposed");
    backend = await webgpuBackend({ device: facade }).create();
    const created = spyOnBuffers();
    expect((await sceneOf(SPLINES).sample([1], { backend })).results.g.twice[0]).toBe(16);
    const destroyed = created.mock.results.map(({ value }) => vi.spyOn(value, "destroy"));
    await backend.dispose();
    expect(destroyed.length).toBeGreaterThan(0);
    for (const destroy of destroyed) expect(destroy).toHaveBeenCalled();
  });

  it("rejects with the cause when the device is lost, during a job and after", async () => {
    const solver = sceneOf(SPLINES);
    const lost = { message: expect.stringContaining("device was lost"), cause: { reason: "destroyed" } };
    const onProgress = () => device.destroy();
    await expect(solver.sample({ count: 3 }, { backend: owner, onProgress })).rejects.toMatchObject(lost);
    await expect(solver.sample([0], { backend: owner })).rejects.toMatchObject(lost);
    await expect(owner.sampleToBuffer(solver, [0])).rejects.toMatchObject(lost);
  });
});
