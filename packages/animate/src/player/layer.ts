import { oneOf, refuse, requireFinite, requirePositive } from "@splinaltap/base";
import { LiteSolver } from "@splinaltap/core/lite";
import { unitsPerSecond } from "../time/seconds.ts";

const LOOPS = ["once", "repeat", "bounce"] as const;

/** What happens at the end of a scene: it stops, starts again, or plays backwards. */
export type Loop = (typeof LOOPS)[number];

/** How a scene is played. */
export interface LayerOptions {
  /** By default `once`. */
  readonly loop?: Loop;
  /** With `repeat` or `bounce`, how many passes to make; by default there is no end. A bounce there and back is 2. */
  readonly passes?: number;
  /** Seconds of the scene to a second of the clock; by default 1. Below 0 it plays backwards. */
  readonly rate?: number;
  /** The seconds that one pass takes, in place of what the scene's range and unit say. */
  readonly duration?: number;
  /** Its share in a blend, relative to the other layers; by default 1. */
  readonly weight?: number;
}

export const LAYER_OPTIONS: readonly string[] = ["loop", "passes", "rate", "duration", "weight"];

/** One scene in a player, with its own time and its share in the blend. */
export class Layer {
  /** The scene that it plays. */
  readonly solver: LiteSolver;
  /** What it does at the end of a pass. */
  readonly loop: Loop;
  readonly #passes: number;
  /** 0 if the scene decides. */
  readonly #duration: number;
  #rate = Number.NaN;
  #weight = Number.NaN;
  /** Seconds from the start of the first pass. */
  #elapsed = Number.NaN;
  /** How much further it would be, had it not stopped at an end. It keeps a short layer in step with a long one. */
  #overrun = Number.NaN;
  // What `locate` works out. A frame reads these as fields, since V8 would box the result of a longer getter.
  #length = Number.NaN;
  #pass = 0;
  #time = Number.NaN;
  /** @internal `position`, as of the last `locate`. */
  readonly located: { position: number } = { position: Number.NaN };

  /** @internal */
  constructor(solver: LiteSolver, { loop = "once", passes, rate = 1, duration, weight = 1 }: LayerOptions) {
    if (!(solver instanceof LiteSolver)) refuse("The scene", "a SplineSolver or a LiteSolver", solver);
    this.solver = solver;
    this.loop = oneOf("loop", loop, LOOPS);
    if (loop === "once" && passes !== undefined)
      refuse("loop", '"repeat" or "bounce" to go with passes', loop);
    const count = passes ?? (loop === "once" ? 1 : Infinity);
    this.#passes = count === Infinity ? count : requirePositive("passes", count);
    this.#duration = duration === undefined ? 0 : requirePositive("duration", duration);
    this.rate = rate;
    this.weight = weight;
    this.rewind();
  }

  /** The seconds that one pass takes at rate 1. */
  get duration(): number {
    this.locate();
    return this.#length;
  }

  /** Seconds of the scene to a second of the clock. Below 0 it plays backwards. */
  get rate(): number {
    return this.#rate;
  }
  set rate(rate: number) {
    if (requireFinite("rate", rate) * this.#overrun < 0) this.#overrun = 0;
    this.#rate = rate;
  }

  /** Its share in the blend, relative to the other layers. */
  get weight(): number {
    return this.#weight;
  }
  set weight(weight: number) {
    this.#weight = requireFinite("weight", weight) >= 0 ? weight : refuse("weight", "0 or more", weight);
  }

  /** Seconds from the start of the scene's range, from 0 to `duration`. Setting more counts whole passes. */
  get time(): number {
    this.locate();
    return this.#time;
  }
  set time(seconds: number) {
    this.#elapsed = requireFinite("The time", seconds);
    this.#overrun = 0;
    this.step(0);
  }

  /** `time` in the units of the scene's range, as `solver.solve` takes it. */
  get position(): number {
    this.locate();
    return this.located.position;
  }

  /** @internal The index of the pass in hand. The very end belongs to the last one. */
  get pass(): number {
    return this.#pass;
  }

  /** @internal */
  get elapsed(): number {
    return this.#elapsed;
  }

  /** @internal */
  get hasEnd(): boolean {
    return this.#passes < Infinity;
  }

  /** @internal Whether it has gone as far as it can in its direction. */
  get isOver(): boolean {
    if (this.#passes === Infinity) return false;
    this.locate();
    return this.#rate < 0 ? this.#elapsed <= 0 : this.#elapsed >= this.#passes * this.#length;
  }

  /** @internal Goes to where play begins in its direction. */
  rewind(): void {
    this.#elapsed = this.#rate < 0 && this.#passes < Infinity ? this.#passes * this.duration : 0;
    this.#overrun = 0;
    this.locate();
  }

  /** @internal */
  turnRound(): void {
    this.#rate = -this.#rate;
  }

  /** @internal A step that remembers what an end cuts off, so that the same step back undoes it. */
  follow(seconds: number): void {
    this.#elapsed += this.#overrun;
    const wanted = this.#elapsed + seconds * this.#rate;
    this.step(seconds);
    this.#overrun = wanted - this.#elapsed;
  }

  /** @internal */
  step(seconds: number): void {
    this.#elapsed += seconds * this.#rate;
    this.locate();
    if (this.#passes === Infinity) return;
    const end = this.#passes * this.#length;
    // Steps that should add up to the end, such as sixty of 1/60, may fall short of it by their rounding.
    const slack = 1e-9 * Math.abs(seconds * this.#rate);
    if (this.#elapsed >= end - slack) this.#elapsed = end;
    else if (this.#elapsed <= slack) this.#elapsed = 0;
    this.locate();
  }

  /** @internal The scene's range may have been edited, so nothing about it is remembered for long. */
  locate(): void {
    const { range } = this.solver;
    const span = range[1] - range[0];
    const length = this.#duration > 0 ? this.#duration : span / unitsPerSecond(this.solver);
    const pass = Math.min(Math.floor(this.#elapsed / length), Math.ceil(this.#passes) - 1);
    const within = Math.min(Math.max(this.#elapsed - pass * length, 0), length);
    const time = this.loop === "bounce" && pass % 2 !== 0 ? length - within : within;
    const speed = this.#duration > 0 ? span / length : unitsPerSecond(this.solver);
    this.#length = length;
    this.#pass = pass;
    this.#time = time;
    this.located.position = time === length ? +range[1] : range[0] + time * speed;
  }
}
