import type { Backend, BySpline, SamplePositions, SolveOptions, SplineSolver } from "@splinaltap/core";

export interface WebGpuBackendOptions {
  /** A device to work on. It stays the caller's: `dispose` does not destroy it. */
  readonly device?: GPUDevice;
}

export interface BufferOptions extends SolveOptions {
  /** A buffer of the backend's device to fill from its start. It needs the usage `COPY_DST`. */
  readonly into?: GPUBuffer;
  readonly signal?: AbortSignal;
}

export interface BufferSamples {
  /** The caller's to destroy. A new one has the usages `STORAGE`, `VERTEX`, `COPY_SRC` and `COPY_DST`. */
  readonly buffer: GPUBuffer;
  /** How many floats each spline has. */
  readonly count: number;
  /** The byte at which each spline's floats begin. */
  readonly offsets: BySpline<number>;
}

export interface WebGpuBackend extends Backend {
  readonly device: GPUDevice;
  /** Samples a scene and leaves the values on the device. Since none is read back, a failed one stays NaN. */
  sampleToBuffer(
    solver: SplineSolver,
    positions: SamplePositions,
    options?: BufferOptions,
  ): Promise<BufferSamples>;
}
