import { clearMemos } from "../simd/image.ts";
import { IMAGE_START, TASKS_PER_WORKER } from "../simd/layout.ts";
import { createMemory, reserve } from "../simd/memory.ts";
import { compileKernels } from "../simd/module.ts";
import type { SimdSampler } from "../simd/sampler.ts";
import { stagingBytes, Task } from "../simd/task.ts";
import type { ThreadHost } from "./host.ts";
import { WORKER_SOURCE, WorkerQueue } from "./worker.ts";

const MAX_THREADS = 32;
const IDLE_MILLISECONDS = 10_000;

interface Shared {
  readonly memory: WebAssembly.Memory;
  readonly module: WebAssembly.Module;
}

/** Workers over one shared memory, which holds a copy of the current Plan and each worker's chunks. */
export class Pool {
  /** How workers are started, or why they cannot be. */
  host: ThreadHost | string;
  #workers: WorkerQueue[] = [];
  #shared: Shared | undefined;
  #loaded: SimdSampler | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: ThreadHost | string) {
    this.host = host;
  }

  /** Workers that are ready for the sampler's Plan; none while any is still busy with another. */
  enlist(sampler: SimdSampler, threads: number): readonly WorkerQueue[] {
    const count = Math.min(threads, MAX_THREADS) - 1;
    if (typeof this.host === "string" || count < 1) return [];
    try {
      this.#shared ??= { memory: createMemory(true), module: compileKernels(true) };
      while (this.#workers.length < count) this.#start(this.host, this.#shared);
      if (sampler !== this.#loaded) this.#load(sampler, this.#shared);
    } catch (error) {
      this.#fail((error as Error).message);
    }
    return sampler === this.#loaded ? this.#workers.slice(0, count) : [];
  }

  /** Puts off stopping the workers, which happens when they have been idle for a while. */
  keepAlive(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.stop(), IDLE_MILLISECONDS);
    this.#timer.unref?.();
  }

  stop(): void {
    clearTimeout(this.#timer);
    for (const { thread } of this.#workers) thread.terminate();
    this.#workers = [];
    this.#shared = this.#loaded = undefined;
  }

  /** No job waits for a worker, so losing them all costs only speed. */
  #fail(reason: string): void {
    this.host = `a worker failed: ${reason}`;
    this.stop();
  }

  #start(host: ThreadHost, shared: Shared): void {
    const worker = new WorkerQueue(shared.memory, 1 + this.#workers.length, (records) =>
      host.start(WORKER_SOURCE, { ...shared, records }, (reason) => this.#fail(reason)),
    );
    this.#workers.push(worker);
    this.#loaded = undefined;
  }

  #load(sampler: SimdSampler, { memory }: Shared): void {
    for (const worker of this.#workers) while (worker.poll());
    if (this.#workers.some(({ pending }) => pending > 0)) return;
    const { image, chunkLength } = sampler;
    const staging = stagingBytes(image, chunkLength);
    const share = image.scratchBytes + TASKS_PER_WORKER * staging;
    reserve(memory, image.end + this.#workers.length * share);
    new Uint8Array(memory.buffer).set(sampler.imageBytes().subarray(IMAGE_START), IMAGE_START);
    this.#workers.forEach((worker, index) => {
      const scratch = image.end + index * share;
      clearMemos(memory, image, scratch);
      worker.tasks = worker.records.map((record, i) => {
        const place = { record, scratch, staging: scratch + image.scratchBytes + i * staging };
        return new Task(memory, image, chunkLength, place);
      });
    });
    this.#loaded = sampler;
  }
}
