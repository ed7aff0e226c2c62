import { KERNELS, LIMITS_FLAG } from "../generated/kernels.ts";
import { IS_NODE } from "../platform.ts";

const HAS_MAXIMUM_AND_IS_SHARED = 3;

function fromHex(text: string): Uint8Array<ArrayBuffer> {
  if (IS_NODE) return Buffer.from(text, "hex");
  const digit = (code: number): number => (code & 15) + 9 * (code >> 6);
  const byte = (i: number): number => 16 * digit(text.charCodeAt(2 * i)) + digit(text.charCodeAt(2 * i + 1));
  return new Uint8Array(text.length / 2).map((_, i) => byte(i));
}

/** Compiles the kernels, for a private memory or for a shared one. */
export function compileKernels(shared: boolean): WebAssembly.Module {
  // Named only once, since bundlers copy a constant to every place that names it.
  const bytes = fromHex(KERNELS);
  if (shared) bytes[LIMITS_FLAG] = HAS_MAXIMUM_AND_IS_SHARED;
  return new WebAssembly.Module(bytes);
}
