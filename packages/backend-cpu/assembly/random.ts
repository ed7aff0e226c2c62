// Core's `randomDraw(key, hashPosition(t))`, four samples at a time.
import { plus, secondLanes, splat, times, timesPlus } from "./vector";

function fold(words: v128, shift: i32): v128 {
  return v128.xor(words, i32x4.shr_u(words, shift));
}

function mix(words: v128): v128 {
  const a = i32x4.mul(fold(words, 16), i32x4.splat(0x85ebca6b));
  return fold(i32x4.mul(fold(a, 13), i32x4.splat(0xc2b2ae35)), 16);
}

/** The draws whose bits are the first two words of `upper` and of `lower`. */
function fraction(upper: v128, lower: v128): v128 {
  const fine = times(f64x2.convert_low_i32x4_s(lower), splat(1.0 / 9007199254740992));
  return timesPlus(f64x2.convert_low_i32x4_u(upper), splat(1.0 / 4294967296), fine);
}

export function randomDraws(key: i32, t: usize, out: usize, n: i32): void {
  const keys = i32x4.splat(key);
  for (let at: usize = 0, end: usize = n << 3; at < end; at += 32) {
    // Adding 0 turns -0 into 0.
    const a = plus(v128.load(t + at), splat(0));
    const b = plus(v128.load(t + at, 16), splat(0));
    const high = mix(v128.xor(i32x4.shuffle(a, b, 1, 3, 5, 7), i32x4.splat(0x9e3779b9)));
    const hash = mix(v128.xor(high, i32x4.shuffle(a, b, 0, 2, 4, 6)));
    const upper = mix(i32x4.add(mix(v128.xor(hash, keys)), keys));
    const lower = i32x4.shr_u(mix(v128.xor(upper, hash)), 11);
    v128.store(out + at, fraction(upper, lower));
    v128.store(out + at, fraction(secondLanes(upper, upper), secondLanes(lower, lower)), 16);
  }
}
