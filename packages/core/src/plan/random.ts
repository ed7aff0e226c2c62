// Counter-based randomness in 32-bit integers, so that any backend can repeat a draw exactly.
// Saved scenes depend on these values: they must never change.

const bits = new DataView(new ArrayBuffer(8));
// The steps work in place, since V8 allocates a box for each double or whole word that crosses a call.
const word = new Uint32Array(1);
/** A position, which becomes the result, and a key. */
const slots = new Float64Array(2);

/** The finalizer of MurmurHash3. */
function mixWord(): void {
  const a = Math.imul(word[0] ^ (word[0] >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  word[0] = b ^ (b >>> 16);
}

/** From the position to its hash in `word`. */
function hashInPlace(): void {
  bits.setFloat64(0, slots[0] + 0);
  word[0] = bits.getUint32(0) ^ 0x9e3779b9;
  mixWord();
  word[0] ^= bits.getUint32(4);
  mixWord();
}

/** From the hash in `word` to a draw of 53 bits: one word gives the upper 32, and its own mix the rest. */
function drawInPlace(): void {
  const hash = word[0];
  word[0] ^= slots[1];
  mixWord();
  word[0] += slots[1];
  mixWord();
  const upper = word[0];
  word[0] ^= hash;
  mixWord();
  slots[0] = (upper + (word[0] >>> 11) / 2 ** 21) / 2 ** 32;
}

/**
 * Gradient noise within ±1: a drawn slope at each whole number, blended by a quintic.
 * Ken Perlin, "Improving noise", SIGGRAPH 2002.
 */
function noiseInPlace(): void {
  const cell = Math.floor(slots[0]);
  const f = slots[0] - cell;
  slots[0] = cell;
  hashInPlace();
  drawInPlace();
  const left = (slots[0] * 2 - 1) * f;
  slots[0] = cell + 1;
  hashInPlace();
  drawInPlace();
  const right = (slots[0] * 2 - 1) * (f - 1);
  slots[0] = (left + (right - left) * (f * f * f * (f * (f * 6 - 15) + 10))) * 2;
}

/** A 32-bit hash of every bit of a double; 0 and -0 are alike. */
export function hashPosition(t: number): number {
  slots[0] = t;
  hashInPlace();
  return word[0];
}

/** Uniform in [0, 1). */
export function randomDraw(key: number, positionHash: number): number {
  word[0] = positionHash;
  slots[1] = key;
  drawInPlace();
  return slots[0];
}

/** The key of one call of `rand` or `randint`. */
export function randomKey(seed: number, spline: string, knot: number, call: number): number {
  const mix = (value: number): number => {
    word[0] = value;
    mixWord();
    return word[0];
  };
  let key = hashPosition(seed);
  for (let i = 0; i < spline.length; i++) key = mix(key + spline.charCodeAt(i) + 0x9e3779b9);
  return mix(mix(key ^ knot) + call + 0x9e3779b9);
}

export function gradientNoise(x: number, key: number): number {
  slots[0] = x;
  slots[1] = key;
  noiseInPlace();
  return slots[0];
}

/** A draw or noise on a tape, where `a` is the register of the position and `b` that of the key. */
export function runRandom(
  { operation, a, b, target }: { operation: string; a: number; b: number; target: number },
  registers: number[],
): void {
  slots[0] = registers[a];
  slots[1] = registers[b];
  if (operation === "noise") noiseInPlace();
  else {
    hashInPlace();
    drawInPlace();
  }
  registers[target] = slots[0];
}
