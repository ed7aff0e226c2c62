// Core's `operations`, over whole arrays.

import * as opcodes from "../src/simd/opcodes";
import { exponential, flooredDivision, isSmallPower, logarithmOrPower, sine, smallPower } from "./elementary";
import { Instruction } from "./records";
import { scalarOperation } from "./scalar";
import {
  anyLane,
  choose,
  doubleAt,
  isNotANumber,
  minus,
  nanWhere,
  over,
  plus,
  setDouble,
  splat,
  times,
  timesPlus,
} from "./vector";

function truth(holds: v128, a: v128, b: v128): v128 {
  return nanWhere(v128.or(isNotANumber(a), isNotANumber(b)), v128.and(holds, splat(1)));
}

function clamp(x: v128, low: v128, high: v128): v128 {
  return f64x2.min(f64x2.max(x, low), high);
}

function smoothstep(low: v128, high: v128, x: v128): v128 {
  const ramp = clamp(over(minus(x, low), minus(high, low)), splat(0), splat(1));
  const u = choose(f64x2.eq(low, high), truth(f64x2.ge(x, low), x, low), ramp);
  return times(times(u, u), minus(splat(3), plus(u, u)));
}

function randint(draw: v128, low: v128, high: v128): v128 {
  const first = f64x2.ceil(low);
  const choices = plus(minus(f64x2.floor(high), first), splat(1));
  return nanWhere(f64x2.lt(choices, splat(1)), plus(first, f64x2.floor(times(draw, choices))));
}

function simpleOperation(opcode: i32, a: v128, b: v128, c: v128): v128 {
  switch (opcode) {
    case opcodes.negate:
      return f64x2.neg(a);
    case opcodes.less:
      return truth(f64x2.lt(a, b), a, b);
    case opcodes.lessEqual:
      return truth(f64x2.le(a, b), a, b);
    case opcodes.equal:
      return truth(f64x2.eq(a, b), a, b);
    case opcodes.notEqual:
      return truth(f64x2.ne(a, b), a, b);
    case opcodes.select:
      return nanWhere(isNotANumber(a), choose(f64x2.eq(a, splat(0)), c, b));
    case opcodes.sqrt:
      return f64x2.sqrt(a);
    case opcodes.abs:
      return f64x2.abs(a);
    case opcodes.min:
      return f64x2.min(a, b);
    case opcodes.max:
      return f64x2.max(a, b);
    case opcodes.round:
      return f64x2.nearest(a);
    case opcodes.floor:
      return f64x2.floor(a);
    case opcodes.ceil:
      return f64x2.ceil(a);
    case opcodes.sign:
      return choose(f64x2.gt(f64x2.abs(a), splat(0)), choose(splat(-0), a, splat(1)), a);
    case opcodes.clamp:
      return clamp(a, b, c);
    case opcodes.lerp:
      return timesPlus(minus(b, a), c, a);
    case opcodes.smoothstep:
      return smoothstep(a, b, c);
    case opcodes.randint:
      return randint(a, b, c);
    default:
      return unreachable();
  }
}

function arithmetic(opcode: i32, a: v128, b: v128): v128 {
  if (opcode === opcodes.add) return plus(a, b);
  if (opcode === opcodes.subtract) return minus(a, b);
  return opcode === opcodes.multiply ? times(a, b) : over(a, b);
}

function eightAtOnce(opcode: i32, a: usize, b: usize, out: usize): void {
  v128.store(out, arithmetic(opcode, v128.load(a), v128.load(b)));
  v128.store(out, arithmetic(opcode, v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(out, arithmetic(opcode, v128.load(a, 32), v128.load(b, 32)), 32);
  v128.store(out, arithmetic(opcode, v128.load(a, 48), v128.load(b, 48)), 48);
}

/** The four that make up most expressions, each with a loop of its own. */
function applyArithmetic(opcode: i32, a: usize, b: usize, out: usize, end: usize): void {
  let at: usize = 0;
  if (opcode === opcodes.add) {
    for (; at < end; at += 64) eightAtOnce(opcodes.add, a + at, b + at, out + at);
  } else if (opcode === opcodes.subtract) {
    for (; at < end; at += 64) eightAtOnce(opcodes.subtract, a + at, b + at, out + at);
  } else if (opcode === opcodes.multiply) {
    for (; at < end; at += 64) eightAtOnce(opcodes.multiply, a + at, b + at, out + at);
  } else {
    for (; at < end; at += 64) eightAtOnce(opcodes.divide, a + at, b + at, out + at);
  }
}

function applySimple(opcode: i32, a: usize, b: usize, c: usize, out: usize, end: usize): void {
  for (let at: usize = 0; at < end; at += 16) {
    v128.store(out + at, simpleOperation(opcode, v128.load(a + at), v128.load(b + at), v128.load(c + at)));
  }
}

/** Returns whether any sample is left for the scalar form. */
function applyElementary(instruction: Instruction, a: usize, b: usize, out: usize, end: usize): bool {
  const opcode = instruction.opcode;
  const quarterTurns = i64x2.splat(i64(opcode === opcodes.cos));
  const isSmall = isSmallPower(instruction.value);
  let declined = splat(0);
  for (let at: usize = 0; at < end; at += 16) {
    let x = v128.load(a + at);
    if (opcode <= opcodes.cos) x = sine(x, quarterTurns);
    else if (opcode === opcodes.exp) x = exponential(x, splat(0));
    else if (opcode > opcodes.pow) x = flooredDivision(x, v128.load(b + at), opcode === opcodes.floorDivide);
    else if (isSmall) x = smallPower(x, instruction.value);
    else x = logarithmOrPower(x, v128.load(b + at), opcode === opcodes.pow);
    v128.store(out + at, x);
    declined = v128.or(declined, isNotANumber(x));
  }
  return anyLane(declined);
}

export function apply(instruction: Instruction, a: usize, b: usize, c: usize, out: usize, n: i32): void {
  const opcode = instruction.opcode;
  if (opcode <= opcodes.divide) applyArithmetic(opcode, a, b, out, n << 3);
  else if (opcode < opcodes.sin) applySimple(opcode, a, b, c, out, n << 3);
  else if (opcode >= opcodes.tan || applyElementary(instruction, a, b, out, n << 3)) {
    for (let i = 0; i < n; i++) {
      if (opcode < opcodes.tan && doubleAt(out, i) >= -Infinity) continue;
      setDouble(out, i, scalarOperation(opcode & ~opcodes.scalar, doubleAt(a, i), doubleAt(b, i)));
    }
  }
}
