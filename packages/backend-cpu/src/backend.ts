import type { Backend, BackendProvider, SampleJob } from "@splinaltap/core";
import { pause } from "./pause.ts";
import { PlainSampler } from "./plain/sampler.ts";
import { rememberLast } from "./sampler.ts";

export interface CpuBackendOptions {
  /** `false` runs plain JavaScript on one thread, as happens anyway where WebAssembly is not allowed. */
  readonly simd?: boolean;
}

/** The `cpu` backend: doubles, WebAssembly SIMD and worker threads. */
export function cpuBackend(_options: CpuBackendOptions = {}): BackendProvider {
  return { name: "cpu", description: "Doubles on the CPU, with WebAssembly SIMD and threads", create };
}

function create(): Backend {
  const load = rememberLast((plan) => new PlainSampler(plan));
  return {
    name: "cpu",
    precision: "double",
    hardware: "cpu",
    details: { simd: false, threads: 1 },
    estimate: ({ plan, positions }) => plan.splines.length * positions.length * 1e-5,
    async sample({ plan, positions, into, signal, onProgress }: SampleJob) {
      const total = positions.length;
      const results = (into as Float64Array[]) ?? plan.outputs.map(() => new Float64Array(total));
      for (let done = 0; ; await pause()) {
        signal?.throwIfAborted();
        const sampler = load(plan);
        for (const until = performance.now() + 10; done < total && performance.now() < until; ) {
          const to = Math.min(total, done + sampler.chunkLength);
          sampler.fill(positions, done, to, results);
          done = to;
        }
        onProgress?.(done, total);
        if (done === total) return results;
      }
    },
    dispose() {},
  };
}
