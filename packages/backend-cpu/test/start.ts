import { expect } from "vitest";
import { cpuBackend } from "../src/index.ts";

/** A backend on one path from its first job: reading `details` starts WebAssembly, which tiny jobs would put off. */
export async function startBackend(simd = true) {
  const backend = await cpuBackend({ simd }).create({ byName: true });
  expect(backend.details.simd).toBe(simd);
  return backend;
}
