import { isRecord, warnOnConsole } from "@splinaltap/base";
import {
  gridPosition,
  type SampleArray,
  type SampleOptions,
  type SamplePositions,
  type Spline,
  type SplineSolver,
} from "@splinaltap/core";
import { RUN_OPTIONS, resolvePositions } from "@splinaltap/core/internal";
import { isBetterInPlace, sampleInPlace } from "./in-place.ts";

/** One list of results: a spline, and the name under which it is written. */
export interface Column {
  readonly spline: Spline;
  readonly name: string;
}

export type SamplerOptions = Omit<SampleOptions, "into" | "splines">;

export const SAMPLER_OPTIONS: readonly string[] = ["method", "externals", ...RUN_OPTIONS];

/** Positions from the start of the range, a step apart. */
export interface StepPositions {
  /** A number, a fraction such as `"1/24"`, or for dates and clock times a duration such as `"15min"` or `"1mo"`. */
  readonly step: number | string;
  /** By default the solver's. Its end is included if a step lands on it. */
  readonly range?: readonly [start: number, end: number];
}

/** Positions that are worked out as they are needed. */
export interface Steps {
  readonly length: number;
  readonly step: object;
  at(index: number): number;
}

/** Blocks of the positions and then every column. Each block is overwritten by the next. */
export interface RowSource {
  readonly count: number;
  rows(): AsyncIterable<SampleArray[]>;
}

/** How many values are held at a time, over all columns. */
const BLOCK_VALUES = 2 ** 19;

/** The sampling behind one output: block by block, by rows or by columns, in constant memory. */
export class Sampler {
  readonly solver: SplineSolver;
  readonly columns: readonly Column[];
  readonly count: number;
  /** Which backend `best` chose and why, once it has. */
  choice: string | undefined;
  /** The splines that a GPU backend has left to the host so far. */
  readonly computedOnHost: Set<string> = new Set();
  readonly #request: SamplePositions | undefined;
  readonly #positions: ReturnType<typeof resolvePositions> | Steps;
  readonly #options: SamplerOptions;
  #backend: SamplerOptions["backend"];
  readonly #warnings = new Set<string>();
  #valuesDone = 0;
  #grid = new Float64Array(0);

  /** Columns may come from copies of `solver`, and those of one group must be neighbors. */
  constructor(
    solver: SplineSolver,
    columns: readonly Column[],
    positions: SamplePositions | Steps,
    options: SamplerOptions,
  ) {
    this.solver = solver;
    this.columns = columns;
    if (isRecord(positions) && "step" in positions) this.#positions = positions as unknown as Steps;
    else {
      this.#positions = resolvePositions(positions as SamplePositions, solver.range);
      this.#request =
        this.#positions instanceof Float64Array ? this.#positions : (positions as SamplePositions);
    }
    this.count = this.#positions.length;
    this.#options = options;
    this.#backend = options.backend;
  }

  /** Blocks of the positions and then every column. Each block is overwritten by the next. */
  async *rows(): AsyncGenerator<SampleArray[]> {
    let offset = 0;
    for await (const block of this.#blocks(this.columns)) {
      yield [this.#positionsAt(offset, block[0].length), ...block];
      offset += block[0].length;
      this.#advance(block[0].length * (block.length + 1));
    }
  }

  /**
   * The blocks of the positions (list 0), then those of each column in turn. The first block of results is
   * sampled before any is given, so that most faults show before anything is written.
   */
  async *lists(): AsyncGenerator<{ list: number; values: SampleArray }> {
    const together = Math.max(1, Math.floor(BLOCK_VALUES / this.count));
    let needsPositions = true;
    for (let first = 0; first < this.columns.length; first += together) {
      for await (const block of this.#blocks(this.columns.slice(first, first + together))) {
        for (let offset = 0; needsPositions && offset < this.count; offset += BLOCK_VALUES) {
          const values = this.#positionsAt(offset, BLOCK_VALUES);
          yield { list: 0, values };
          this.#advance(values.length);
        }
        needsPositions = false;
        for (const [i, values] of block.entries()) yield { list: 1 + first + i, values };
        this.#advance(block[0].length * block.length);
      }
    }
  }

  async *#blocks(columns: readonly Column[]): AsyncGenerator<SampleArray[]> {
    if (
      isBetterInPlace(
        this.columns.map(({ spline }) => spline),
        this.#options,
      )
    ) {
      const size = Math.ceil(BLOCK_VALUES / columns.length);
      const arrays = columns.map(() => new Float64Array(size));
      for (const positions of this.#slices(size))
        yield columns.map(({ spline }, c) => sampleInPlace(spline, positions, arrays[c]));
      return;
    }
    const solvers = [...new Set(columns.map(({ spline }) => spline.group.solver))];
    const streams: ReturnType<SplineSolver["sampleBlocks"]>[] = [];
    try {
      while (true) {
        const results = new Map<SplineSolver, Record<string, Record<string, SampleArray>>>();
        for (const [i, solver] of solvers.entries()) {
          streams[i] ??= this.#stream(solver, columns);
          const next = await streams[i].next();
          if (next.done) return;
          // One output comes from one backend, whatever `best` would choose for the next column.
          const { backend, reason, computedOnHost = [] } = next.value;
          for (const name of computedOnHost) this.computedOnHost.add(name);
          if (reason) [this.#backend, this.choice] = [backend, `Chose the ${backend} backend. ${reason}`];
          results.set(solver, next.value.results);
        }
        yield columns.map(
          ({ spline: { group, name } }) => results.get(group.solver)?.[group.name][name] as SampleArray,
        );
      }
    } finally {
      for (const stream of streams) await stream.return(undefined);
    }
  }

  async *#stream(solver: SplineSolver, columns: readonly Column[]): ReturnType<SplineSolver["sampleBlocks"]> {
    const blockSize = Math.ceil(BLOCK_VALUES / columns.length);
    for (const request of this.#request ? [this.#request] : this.#slices(blockSize)) {
      yield* solver.sampleBlocks(request, { ...this.#optionsFor(solver, columns), blockSize, reuse: true });
    }
  }

  #optionsFor(solver: SplineSolver, columns: readonly Column[]): SampleOptions {
    const { onProgress: _, onWarning = warnOnConsole, ...options } = this.#options;
    return {
      ...options,
      backend: this.#backend,
      splines: columns
        .filter(({ spline }) => spline.group.solver === solver)
        .map(({ spline }) => spline.path),
      onWarning: (message: string): void => {
        if (!this.#warnings.has(message)) onWarning(message);
        this.#warnings.add(message);
      },
    };
  }

  /** The positions in blocks, each overwritten by the next. */
  *#slices(size: number): Generator<Float64Array> {
    const room = new Float64Array(Math.min(size, this.count));
    for (let offset = 0; offset < this.count; offset += size) yield this.#positionsAt(offset, size, room);
  }

  #positionsAt(offset: number, most: number, room?: Float64Array): Float64Array {
    const all = this.#positions;
    const length = Math.min(most, this.count - offset);
    if (all instanceof Float64Array) return all.subarray(offset, offset + length);
    if (!room && this.#grid.length < length) this.#grid = new Float64Array(length);
    const grid = (room ?? this.#grid).subarray(0, length);
    if ("step" in all) for (let i = 0; i < length; i++) grid[i] = all.at(offset + i);
    else for (let i = 0; i < length; i++) grid[i] = gridPosition(all, offset + i);
    return grid;
  }

  #advance(values: number): void {
    this.#valuesDone += values;
    this.#options.signal?.throwIfAborted();
    this.#options.onProgress?.(Math.floor(this.#valuesDone / (this.columns.length + 1)), this.count);
  }
}
