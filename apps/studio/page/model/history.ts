const MAX_STEPS = 500;
const MERGE_MILLISECONDS = 800;

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value != null && Object.getPrototypeOf(value) === Object.prototype);
}

/** `next`, with each part that equals its counterpart in `previous` replaced by it. Takes over `next`. */
function share<T>(previous: unknown, next: T): T {
  if (!isContainer(previous) || !isContainer(next) || Array.isArray(previous) !== Array.isArray(next)) {
    return next;
  }
  const before = Object.keys(previous);
  const keys = Object.keys(next);
  let same = keys.length === before.length;
  keys.forEach((key, index) => {
    const part = Object.hasOwn(previous, key) ? share(previous[key], next[key]) : next[key];
    Reflect.set(next, key, part);
    same &&= key === before[index] && Object.is(part, previous[key]);
  });
  return same ? (previous as T) : next;
}

export interface Step<Data, Place> {
  readonly data: Data;
  readonly label: string;
  /** Where the user was before and after the step, to take them back there. */
  readonly before: Place;
  readonly after: Place;
}

/** Whole snapshots of plain data, so that undo is exact. They share the parts that did not change. */
export class History<Data, Place> {
  #first: Data;
  #done: Step<Data, Place>[] = [];
  #undone: Step<Data, Place>[] = [];
  #run: { readonly key: string; readonly time: number } | undefined;

  constructor(data: Data) {
    this.#first = data;
  }

  get current(): Data {
    return this.#done.at(-1)?.data ?? this.#first;
  }

  get undoLabel(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.#undone.at(-1)?.label;
  }

  /** Records a step, unless it changed nothing. Quick steps with one `runKey`, as from a held key, become one. */
  push(step: Step<Data, Place>, runKey?: string): void {
    const data = share(this.current, step.data);
    if (data === this.current) return;
    const time = Date.now();
    const merges = this.#run && this.#run.key === runKey && time - this.#run.time < MERGE_MILLISECONDS;
    const { before } = (merges && this.#done.pop()) || step;
    this.#done.push({ ...step, data, before });
    if (this.#done.length > MAX_STEPS) this.#first = this.#done.splice(0, 1)[0].data;
    this.#undone = [];
    this.#run = runKey === undefined ? undefined : { key: runKey, time };
  }

  undo(): Step<Data, Place> | undefined {
    return this.#move(this.#done, this.#undone);
  }

  redo(): Step<Data, Place> | undefined {
    return this.#move(this.#undone, this.#done);
  }

  #move(from: Step<Data, Place>[], to: Step<Data, Place>[]): Step<Data, Place> | undefined {
    const step = from.pop();
    if (step) to.push(step);
    this.#run = undefined;
    return step;
  }
}
