import type { BackendProvider } from "@splinaltap/core";
import { type GpujsBackendOptions, startBackend } from "./backend.ts";

export type { GpujsBackendOptions };

/** The `gpujs` backend: gpu.js kernels on WebGL2, or on headless GL in Node. */
export function gpujsBackend(options: GpujsBackendOptions = {}): BackendProvider {
  return {
    name: "gpujs",
    description: "gpu.js kernels on WebGL, with results in single precision",
    startupTime: 500,
    create: ({ byName }) => startBackend(options, byName),
  };
}
