// One sample at a time, exactly as core's `operations` and `randomDraw`.
import * as opcodes from "../src/simd/opcodes";
import * as host from "./host";
import { doubleAt, setDouble } from "./vector";

function modulo(a: f64, b: f64): f64 {
  const rest = a % b;
  if (rest === 0) return b < 0 ? -0 : 0;
  return rest < 0 !== b < 0 ? rest + b : rest;
}

function floorDivide(a: f64, b: f64): f64 {
  const rest = a % b;
  const quotient = Math.round((a - rest) / b);
  return rest !== 0 && rest < 0 !== b < 0 ? quotient - 1 : quotient;
}

export function scalarOperation(opcode: i32, a: f64, b: f64): f64 {
  switch (opcode) {
    case opcodes.sin:
      return host.sin(a);
    case opcodes.cos:
      return host.cos(a);
    case opcodes.exp:
      return host.exp(a);
    case opcodes.log:
      return host.log(a);
    case opcodes.pow:
      return b === 2 ? a * a : a >= -Infinity ? host.pow(a, b) : a;
    case opcodes.modulo:
      return modulo(a, b);
    case opcodes.floorDivide:
      return floorDivide(a, b);
    case opcodes.tan:
      return host.tan(a);
    case opcodes.asin:
      return host.asin(a);
    case opcodes.acos:
      return host.acos(a);
    case opcodes.atan:
      return host.atan(a);
    case opcodes.atan2:
      return host.atan2(a, b);
    case opcodes.sinh:
      return host.sinh(a);
    case opcodes.cosh:
      return host.cosh(a);
    case opcodes.tanh:
      return host.tanh(a);
    case opcodes.log2:
      return host.log2(a);
    case opcodes.log10:
      return host.log10(a);
    default:
      return unreachable();
  }
}

function mix(word: u32): u32 {
  const a = (word ^ (word >>> 16)) * 0x85ebca6b;
  const b = (a ^ (a >>> 13)) * 0xc2b2ae35;
  return b ^ (b >>> 16);
}

export function randomDraws(key: u32, t: usize, out: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    const position = doubleAt(t, i);
    const bits = position === 0 ? 0 : reinterpret<u64>(position);
    const hash = mix(mix(u32(bits >>> 32) ^ 0x9e3779b9) ^ u32(bits));
    const upper = mix(mix(hash ^ key) + key);
    const lower = mix(upper ^ hash) >>> 11;
    setDouble(out, i, f64((i64(upper) << 21) | i64(lower)) / 9007199254740992.0);
  }
}
