import { operations } from "./operations.ts";
import { runRandom } from "./random.ts";

/** Does one operation on a tape's registers `r`. */
export type Compound = (
  instruction: { operation: string; target: number; a: number; b: number; c: number },
  r: number[],
) => void;

/**
 * The operations that are more than one machine's or `Math`'s. Each has a function of its own, because V8 inlines
 * only the calls that a function makes often, and boxes the operands of the others.
 */
export const COMPOUND: Readonly<Record<string, Compound>> = {
  random: runRandom,
  noise: runRandom,
  pow({ target, a, b, c }, r) {
    r[target] = operations.pow(r[a], r[b], r[c]);
  },
  select({ target, a, b, c }, r) {
    r[target] = operations.select(r[a], r[b], r[c]);
  },
  less({ target, a, b, c }, r) {
    r[target] = operations.less(r[a], r[b], r[c]);
  },
  lessEqual({ target, a, b, c }, r) {
    r[target] = operations.lessEqual(r[a], r[b], r[c]);
  },
  equal({ target, a, b, c }, r) {
    r[target] = operations.equal(r[a], r[b], r[c]);
  },
  notEqual({ target, a, b, c }, r) {
    r[target] = operations.notEqual(r[a], r[b], r[c]);
  },
  clamp({ target, a, b, c }, r) {
    r[target] = operations.clamp(r[a], r[b], r[c]);
  },
  lerp({ target, a, b, c }, r) {
    r[target] = operations.lerp(r[a], r[b], r[c]);
  },
  smoothstep({ target, a, b, c }, r) {
    r[target] = operations.smoothstep(r[a], r[b], r[c]);
  },
  modulo({ target, a, b, c }, r) {
    r[target] = operations.modulo(r[a], r[b], r[c]);
  },
  floorDivide({ target, a, b, c }, r) {
    r[target] = operations.floorDivide(r[a], r[b], r[c]);
  },
  round({ target, a, b, c }, r) {
    r[target] = operations.round(r[a], r[b], r[c]);
  },
  randint({ target, a, b, c }, r) {
    r[target] = operations.randint(r[a], r[b], r[c]);
  },
};
