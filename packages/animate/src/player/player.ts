import { InputError, oneOf, refuse, requireFinite, requireOptions, requireRecord } from "@splinaltap/base";
import type { LiteSolver } from "@splinaltap/core/lite";
import { type BindAs, binderFor } from "../bind/binder.ts";
import type { Binder } from "../bind/channel.ts";
import { Clock } from "./clock.ts";
import { Fade } from "./fade.ts";
import { LAYER_OPTIONS, Layer, type LayerOptions } from "./layer.ts";
import { Mixer } from "./mixer.ts";

export interface PlayerOptions extends LayerOptions {
  /** Values for names in expressions. The object is read at every frame, so change its members as you go. */
  readonly externals?: Record<string, number>;
}

const EVENTS = ["update", "loop", "finish"] as const;

/** `update` follows every frame, `loop` each frame in which a new pass began, and `finish` the last frame. */
export type PlayerEvent = (typeof EVENTS)[number];

type Listener = (player: Player) => void;

/** Plays scenes into objects, styles and callbacks. Times are in seconds. Made by `createPlayer`. */
export class Player {
  /** The object given as the option `externals`, or an empty one. Set its members at any time. */
  readonly externals: Record<string, number>;
  #main: Layer;
  #layers: readonly Layer[];
  #binders: readonly Binder[] = [];
  #mixer: Mixer | undefined;
  #fade: Fade | undefined;
  /** An idle player is set going by `advance`, and a paused one only by `play`. */
  #state: "idle" | "playing" | "paused" = "idle";
  #hasFinished = false;
  #isUpdating = false;
  /** Gone once the caller has taken over with `advance`. */
  #clock: Clock | undefined = new Clock(
    (seconds) => this.#tick(seconds),
    () => this.#main.hasEnd,
  );
  readonly #listeners: Record<PlayerEvent, readonly Listener[]> = { update: [], loop: [], finish: [] };
  #finished: Promise<void> | undefined;
  #settle: (() => void) | undefined;

  /** @internal */
  constructor(solver: LiteSolver, options: PlayerOptions) {
    requireOptions(options, [...LAYER_OPTIONS, "externals"]);
    const { externals = {} } = options;
    this.externals = requireRecord("externals", externals) as Record<string, number>;
    this.#main = new Layer(solver, options);
    this.#layers = Object.freeze([this.#main]);
  }

  /** The layer that `time`, `rate`, `seek` and the events are about: the first, or the last one faded to. */
  get main(): Layer {
    return this.#main;
  }

  /** Every scene in the blend. */
  get layers(): readonly Layer[] {
    return this.#layers;
  }

  /** Seconds from the start of the scene's range, from 0 to `duration`. */
  get time(): number {
    return this.#main.time;
  }

  /** The seconds that one pass takes at rate 1. */
  get duration(): number {
    return this.#main.duration;
  }

  /** Seconds of the scene to a second of the clock. Below 0 it plays backwards. */
  get rate(): number {
    return this.#main.rate;
  }
  set rate(rate: number) {
    this.#main.rate = rate;
  }

  /** Whether time is passing. */
  get playing(): boolean {
    return this.#state === "playing";
  }

  /** Settles when play reaches its end, and at once if it is there. */
  get finished(): Promise<void> {
    if (this.#hasFinished) return Promise.resolve();
    this.#finished ??= new Promise((resolve) => {
      this.#settle = resolve;
    });
    return this.#finished;
  }

  /**
   * Sends a group, or one `group.spline`, to a target at every frame. Returns a function that unbinds it.
   * - An object: each spline sets the property of its name, or the one that `as` says.
   * - An element or its `style`: the same with CSS properties, and `as` may hold templates such as `"{x}px {y}px"`.
   * - A function: it is called with the spline's value, or with one reused object of the group's values.
   */
  bind(name: `${string}.${string}`, callback: (value: number) => void): () => void;
  bind(name: string, callback: (values: Readonly<Record<string, number>>) => void): () => void;
  bind(name: string, target: object, as?: BindAs): () => void;
  bind(name: string, target: object, as?: BindAs): () => void {
    return this.addBinder(binderFor(name, target, as));
  }

  /** Calls `listener` at each such event. Returns a function that stops that. */
  on(event: PlayerEvent, listener: (player: Player) => void): () => void {
    oneOf("event", event, EVENTS);
    if (typeof listener !== "function") refuse("The listener", "a function", listener);
    // Its own wrapper, so that one function can be given twice and stopped once.
    const own: Listener = (player) => listener(player);
    this.#listeners[event] = [...this.#listeners[event], own];
    return () => {
      this.#listeners[event] = this.#listeners[event].filter((other) => other !== own);
    };
  }

  /** Starts or resumes, with a frame at each `requestAnimationFrame`. At the end, it starts again. */
  play(): this {
    if (this.#isOver) for (const layer of this.#layers) layer.rewind();
    this.#state = "playing";
    this.#hasFinished = false;
    this.#clock?.start();
    this.#tick(undefined);
    return this;
  }

  /** Stops time until `play`. */
  pause(): this {
    this.#state = "paused";
    this.#clock?.stop();
    return this;
  }

  /** Turns every layer round, and plays. */
  reverse(): this {
    for (const layer of this.#layers) layer.turnRound();
    return this.play();
  }

  /** Goes to a time, and shows that frame at once. Other layers move by as much. */
  seek(seconds: number): this {
    const { elapsed } = this.#main;
    this.#main.time = seconds;
    if (this.#layers.length > 1) this.#moveOthers((this.#main.elapsed - elapsed) / (this.rate || 1));
    this.#hasFinished &&= this.#main.isOver;
    this.#draw();
    this.#update();
    return this;
  }

  /**
   * Shows the frame that is `seconds` later, for a loop of your own; from the first call on, the player no longer
   * asks for frames itself. It needs no `play`. After `pause`, or at the end, it shows the same time again.
   */
  advance(seconds: number): this {
    if (!Number.isFinite(seconds)) requireFinite("The step", seconds);
    this.#clock?.stop();
    this.#clock = undefined;
    if (this.#state === "idle" && !this.#hasFinished) this.#state = "playing";
    this.#step(seconds);
    return this;
  }

  /** Adds a scene to the blend. Values are the weighted mean of the layers; rotations turn the short way. */
  addLayer(solver: LiteSolver, options: LayerOptions = {}): Layer {
    requireOptions(options, LAYER_OPTIONS);
    const layer = new Layer(solver, { loop: this.#main.loop, ...options });
    const layers = Object.freeze([...this.#layers, layer]);
    // A scene that the bindings do not fit is refused here, and leaves the player as it was.
    this.#mixer = new Mixer(layers, this.#binders, this.externals);
    this.#layers = layers;
    return layer;
  }

  /** Takes a layer out of the blend. */
  removeLayer(layer: Layer): void {
    if (layer === this.#main)
      throw new InputError("The main layer cannot be removed. Use crossFade to replace it.");
    if (!this.#layers.includes(layer)) throw new InputError("This layer is not in the player.");
    this.#drop([layer]);
  }

  /** Fades from all that is playing to another scene, which becomes the main layer. The others then go. */
  crossFade(solver: LiteSolver, seconds: number, options: LayerOptions = {}): Layer {
    if (requireFinite("The fade's length", seconds) < 0) refuse("The fade's length", "0 or more", seconds);
    const outgoing = this.#layers;
    this.#main = this.addLayer(solver, options);
    this.#fade = new Fade(outgoing, this.#main, seconds);
    if (this.#hasFinished && this.#state === "idle") this.play();
    this.#hasFinished = false;
    return this.#main;
  }

  /** @internal */
  addBinder(binder: Binder): () => void {
    // A bad binding is refused here, and leaves the player as it was.
    binder(this.#layers.map(({ solver }) => solver));
    this.#binders = [...this.#binders, binder];
    this.#mixer = undefined;
    return () => {
      this.#binders = this.#binders.filter((other) => other !== binder);
      this.#mixer = undefined;
    };
  }

  get #isOver(): boolean {
    return this.#main.isOver && (this.#fade?.isOver ?? true);
  }

  #drop(layers: readonly Layer[]): void {
    this.#layers = Object.freeze(this.#layers.filter((layer) => !layers.includes(layer)));
    this.#mixer = undefined;
  }

  /** A frame of `play`: the first has no step. An error pauses, or it would come back at every frame. */
  #tick(seconds: number | undefined): void {
    try {
      if (seconds !== undefined) this.#step(seconds);
      else {
        this.#draw();
        this.#update();
      }
    } catch (error) {
      this.pause();
      throw error;
    }
  }

  #step(seconds: number): void {
    const main = this.#main;
    const { pass, elapsed } = main;
    const moves = this.playing;
    if (moves) {
      main.step(seconds);
      this.#fade?.step(seconds);
      // At the end, the others go only as far as the main layer did.
      if (!this.#fade && main.isOver) this.#moveOthers((main.elapsed - elapsed) / (main.rate || 1));
      else this.#moveOthers(seconds);
    }
    // Leaving the very start backwards is no new pass.
    const loops = main.pass !== pass && !(elapsed === 0 && main.pass === -1);
    const fade = this.#fade;
    this.#draw();
    // The outgoing layers stay for the fade's last frame, so that what only they moved is back at rest.
    if (fade?.isOver && fade === this.#fade) {
      this.#fade = undefined;
      this.#drop(fade.outgoing);
    }
    const ends = moves && this.#isOver;
    if (ends) this.#finish();
    this.#update();
    if (loops) this.#emit("loop");
    if (ends) this.#emit("finish");
  }

  #moveOthers(seconds: number): void {
    const layers = this.#layers;
    for (let i = 0; i < layers.length; i++) if (layers[i] !== this.#main) layers[i].follow(seconds);
  }

  #finish(): void {
    this.#clock?.stop();
    if (this.playing) this.#state = "idle";
    this.#hasFinished = true;
    this.#settle?.();
    this.#finished = this.#settle = undefined;
  }

  #draw(): void {
    if (this.#mixer === undefined || this.#mixer.isStale)
      this.#mixer = new Mixer(this.#layers, this.#binders, this.externals);
    this.#mixer.apply();
  }

  /** A listener that seeks or plays would otherwise call itself without end. */
  #update(): void {
    if (this.#isUpdating) return;
    this.#isUpdating = true;
    try {
      this.#emit("update");
    } finally {
      this.#isUpdating = false;
    }
  }

  #emit(event: PlayerEvent): void {
    const listeners = this.#listeners[event];
    for (let i = 0; i < listeners.length; i++) listeners[i](this);
  }
}

/** A player for a scene. It shows nothing until `play`, `seek` or `advance`. */
export function createPlayer(solver: LiteSolver, options: PlayerOptions = {}): Player {
  return new Player(solver, options);
}
