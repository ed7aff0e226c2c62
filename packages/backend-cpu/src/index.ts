import type { BackendProvider } from "@splinaltap/core";
import { CpuBackend } from "./backend.ts";
import { findThreadHost } from "./threads/host.ts";

export interface CpuBackendOptions {
  /** `false` runs plain JavaScript on one thread, as happens anyway where WebAssembly SIMD is not allowed. */
  readonly simd?: boolean;
}

/** The `cpu` backend, to register with `BackendManager`. */
export function cpuBackend({ simd = true }: CpuBackendOptions = {}): BackendProvider {
  return {
    name: "cpu",
    description: "Doubles on the CPU, with WebAssembly SIMD and worker threads",
    create: async () => new CpuBackend(simd, await findThreadHost()),
  };
}
