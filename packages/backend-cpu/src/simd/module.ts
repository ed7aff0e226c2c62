import { KERNELS, LIMITS_FLAG } from "../generated/kernels.ts";

const HAS_MAXIMUM_AND_IS_SHARED = 3;

function hexDigit(index: number): number {
  const code = KERNELS.charCodeAt(index);
  return (code & 15) + 9 * (code >> 6);
}

/** Compiles the kernels, for a private memory or for a shared one. */
export function compileKernels(shared: boolean): WebAssembly.Module {
  const bytes =
    globalThis.Buffer?.from(KERNELS, "hex") ??
    new Uint8Array(KERNELS.length / 2).map((_, i) => 16 * hexDigit(2 * i) + hexDigit(2 * i + 1));
  if (shared) bytes[LIMITS_FLAG] = HAS_MAXIMUM_AND_IS_SHARED;
  return new WebAssembly.Module(bytes);
}
