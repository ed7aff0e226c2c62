import { TASK_BYTES, TASKS_PER_WORKER } from "../simd/layout.ts";
import type { Task } from "../simd/task.ts";
import type { Thread } from "./host.ts";

/** About 50 µs of looking before a worker sleeps: waking it costs the calling thread as much as a short chunk. */
const SPINS = 5000;

/**
 * All that a worker does: it waits for each of its tasks in turn to be flagged, runs it and clears the
 * flag. This is text because no bundler or minifier can break text; it holds nothing of a user's.
 */
export const WORKER_SOURCE: string = `({ module, memory, records }) => {
  const { run } = new WebAssembly.Instance(module, { env: { memory }, host: Math }).exports;
  const flags = new Int32Array(memory.buffer);
  for (;;) for (const record of records) {
    for (let spins = 0; !Atomics.load(flags, record / 4); spins++) {
      if (spins > ${SPINS}) Atomics.wait(flags, record / 4, 0);
    }
    run(record);
    Atomics.store(flags, record / 4, 0);
  }
}`;

/** A worker as the calling thread sees it: a queue of tasks, finished in the order given. */
export class WorkerQueue {
  /** The address of each task's record. */
  readonly records: number[];
  readonly thread: Thread;
  /** Set afresh for each Plan. */
  tasks: Task[] = [];
  readonly #flags: Int32Array;
  readonly #receivers: ((task: Task) => void)[] = [];
  #oldest = 0;

  constructor(memory: WebAssembly.Memory, index: number, start: (records: number[]) => Thread) {
    this.records = Array.from(
      { length: TASKS_PER_WORKER },
      (_, i) => (index * TASKS_PER_WORKER + i) * TASK_BYTES,
    );
    this.#flags = new Int32Array(memory.buffer);
    this.thread = start(this.records);
  }

  get pending(): number {
    return this.#receivers.length;
  }

  /** Queues a task; there must be fewer than `TASKS_PER_WORKER` pending. */
  push(prepare: (task: Task) => void, receive: (task: Task) => void): void {
    const slot = (this.#oldest + this.pending) % TASKS_PER_WORKER;
    prepare(this.tasks[slot]);
    this.#receivers.push(receive);
    Atomics.store(this.#flags, this.records[slot] / 4, 1);
    Atomics.notify(this.#flags, this.records[slot] / 4);
  }

  /** Hands the oldest task to its receiver if it is finished, and returns whether it was. */
  poll(): boolean {
    const slot = this.#oldest;
    if (this.pending === 0 || Atomics.load(this.#flags, this.records[slot] / 4) !== 0) return false;
    this.#oldest = (slot + 1) % TASKS_PER_WORKER;
    this.#receivers.shift()?.(this.tasks[slot]);
    return true;
  }
}
