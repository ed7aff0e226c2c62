import { KERNELS, LIMITS_FLAG } from "../generated/kernels.ts";

const HAS_MAXIMUM_AND_IS_SHARED = 3;

/** Compiles the kernels, for a private memory or for one that threads share. */
export function compileKernels(shared: boolean): WebAssembly.Module {
  const text = atob(KERNELS);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  if (shared) bytes[LIMITS_FLAG] = HAS_MAXIMUM_AND_IS_SHARED;
  return new WebAssembly.Module(bytes);
}
