import { webgpuBackend } from "@splinaltap/backend-webgpu";
import { canRun } from "./chromium.ts";

/** `canRun` for tests that need WebGPU in Node. */
export async function hasWebGpu(tests: string): Promise<boolean> {
  const obstacle = await webgpuBackend()
    .create()
    .then((backend) => backend.dispose())
    .catch((error) => `${error.message} For a software adapter, see docs/backends.md.`);
  return canRun(tests, obstacle ?? undefined);
}
