import { searchSorted } from "@splinaltap/interpolate/internal";
import { type Box, clamp, distance, lerp, type Point, roundingIn, union } from "../math/vector.ts";
import type { Segment } from "../segment/segment.ts";
import { type BoxTree, buildBoxTree } from "./box-tree.ts";

const RIGHT = { side: "right" } as const;

/** Segments end to end under one parameter: the common form of Béziers, B-splines and paths. */
export class Chain {
  readonly segments: readonly Segment[];
  /** Segment `i` covers the parameters from `breaks[i]` to `breaks[i + 1]`. */
  readonly breaks: readonly number[];
  /** Whether the two ends are one place. */
  readonly closed: boolean;
  #box: Box | undefined;
  #tree: BoxTree | undefined;

  constructor(segments: readonly Segment[], breaks: readonly number[], closed: boolean) {
    this.segments = segments;
    this.breaks = breaks;
    this.closed = closed;
  }

  /** Each segment takes one unit of the parameter. */
  static of(segments: readonly Segment[], closed: boolean = false): Chain {
    return new Chain(segments, [...segments.keys(), segments.length], closed);
  }

  get first(): number {
    return this.breaks[0];
  }

  get last(): number {
    return this.breaks[this.segments.length];
  }

  get dimension(): number {
    return this.segments[0].axes.length;
  }

  get rational(): boolean {
    return this.segments.some((segment) => segment.weights !== undefined);
  }

  /** The box of the control points. */
  get box(): Box {
    if (this.segments.length === 1) return this.segments[0].box;
    this.#box ??= this.segments.reduce((box, segment) => union(box, segment.box), this.segments[0].box);
    return this.#box;
  }

  get size(): number {
    return this.segments.length === 1 ? this.segments[0].size : distance(this.box.min, this.box.max);
  }

  /** How far rounding may have moved a point. */
  get rounding(): number {
    return roundingIn(this.box);
  }

  get tree(): BoxTree {
    this.#tree ??= buildBoxTree(this.segments);
    return this.#tree;
  }

  /** Brings `t` into the domain: a closed chain repeats, and an open one holds its ends. */
  confine(t: number): number {
    const { first, last } = this;
    if (t >= first && t <= last) return t;
    return clamp(
      this.closed ? t - Math.floor((t - first) / (last - first)) * (last - first) : t,
      first,
      last,
    );
  }

  /** The segment that holds `t`: at a joint the later one, and outside the domain the nearer end one. */
  indexOf(t: number): number {
    const count = this.segments.length;
    return count === 1 ? 0 : clamp(searchSorted(this.breaks, t, RIGHT) - 1, 0, count - 1);
  }

  /** The parameter `t` as segment `index` counts it. */
  toLocal(index: number, t: number): number {
    return (t - this.breaks[index]) / (this.breaks[index + 1] - this.breaks[index]);
  }

  toGlobal(index: number, t: number): number {
    return lerp(this.breaks[index], this.breaks[index + 1], t);
  }

  /** Whether segment `index` ends elsewhere than the next starts, as a B-spline's may. */
  jumpsAfter(index: number): boolean {
    const next = this.segments[index + 1];
    return next !== undefined && distance(this.segments[index].end, next.start) > this.rounding;
  }

  /** As `toGlobal`, but short of a jump, so that `at` gives the segment's own point. */
  paramOf(index: number, t: number): number {
    const param = this.toGlobal(index, t);
    if (t < 1 || !this.jumpsAfter(index)) return param;
    return param - Number.EPSILON * Math.max(Math.abs(param), param - this.breaks[index]);
  }

  at(t: number): Point {
    const index = this.indexOf(t);
    return this.segments[index].at(this.toLocal(index, t));
  }

  /** The segments between two parameters, ascending, cut to fit. */
  slice(from: number, to: number): Segment[] {
    const first = this.indexOf(from);
    const last = Math.max(first, searchSorted(this.breaks, to) - 1);
    return this.segments
      .slice(first, last + 1)
      .map((segment, i) =>
        segment.slice(Math.max(0, this.toLocal(first + i, from)), Math.min(1, this.toLocal(first + i, to))),
      );
  }
}
