import type { Backend, BySpline, SamplePositions, SolveOptions, SplineSolver } from "@splinaltap/core";

/**
 * A WebGPU type, from TypeScript's DOM library or from `@webgpu/types`, whichever the program has.
 * Those two conflict, so naming either here would break the programs that use the other.
 */
type Global<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Type }> ? Type : object;

export interface WebGpuBackendOptions {
  /** A device to work on. It stays the caller's: `dispose` does not destroy it. */
  readonly device?: Global<"GPUDevice">;
}

export interface BufferOptions extends SolveOptions {
  /** A buffer of the backend's device to fill from its start. It needs the usage `COPY_DST`. */
  readonly into?: Global<"GPUBuffer">;
  readonly signal?: AbortSignal;
}

export interface BufferSamples {
  /** The caller's to destroy. A new one has the usages `STORAGE`, `VERTEX`, `COPY_SRC` and `COPY_DST`. */
  readonly buffer: Global<"GPUBuffer">;
  /** How many floats each spline has. */
  readonly count: number;
  /** The byte at which each spline's floats begin. */
  readonly offsets: BySpline<number>;
}

export interface WebGpuBackend extends Backend {
  readonly device: Global<"GPUDevice">;
  /** Samples a scene and leaves the values on the device. Since none is read back, a failed one stays NaN. */
  sampleToBuffer(
    solver: SplineSolver,
    positions: SamplePositions,
    options?: BufferOptions,
  ): Promise<BufferSamples>;
}
