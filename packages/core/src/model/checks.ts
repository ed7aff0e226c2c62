// Validation of single values, shared by the API and the scene reader. Each returns a frozen copy.

import { didYouMean } from "@splinaltap/interpolate/internal";
import { type Place, SceneError } from "../errors.ts";
import { type Expression, parseExpression } from "../expression/parse.ts";
import { enforceLimit, MAX_NESTING } from "../limits.ts";
import { isRecord } from "../records.ts";
import type { Interval, PositionMode } from "./types.ts";

function show(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) {
    const short = value.length <= 6 && value.every((item) => typeof item !== "object" || item === null);
    return short ? `[${value.map(show).join(", ")}]` : "a list";
  }
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function refuse(what: string, wanted: string, value: unknown, place: Place): never {
  throw new SceneError(`${what} must be ${wanted}, but is ${show(value)}.`, place);
}

export function checkNumber(value: unknown, what: string, place: Place): number {
  return Number.isFinite(value) ? (value as number) : refuse(what, "a finite number", value, place);
}

export function checkBoolean(value: unknown, what: string, place: Place): boolean {
  return typeof value === "boolean" ? value : refuse(what, "true or false", value, place);
}

export function checkName(value: unknown, what: string, place: Place): string {
  return typeof value === "string" && value !== "" ? value : refuse(what, "text", value, place);
}

export function checkRecord(value: unknown, what: string, place: Place): Record<string, unknown> {
  return isRecord(value) ? value : refuse(what, "an object of names and values", value, place);
}

/** A typing mistake in an options object would otherwise be ignored in silence. */
export function checkKeys(value: unknown, known: readonly string[], what: string, place: Place): void {
  for (const key of Object.keys(checkRecord(value, what, place))) {
    if (known.includes(key)) continue;
    throw new SceneError(
      `${what} has no "${key}".${didYouMean(key, known)} It takes: ${known.join(", ")}.`,
      place,
    );
  }
}

/** Case and stray spaces are forgiven. */
export function checkChoice<T extends string>(
  value: unknown,
  choices: readonly T[],
  what: string,
  place: Place,
): T {
  const word = typeof value === "string" ? value.trim().toLowerCase() : "";
  if (choices.includes(word as T)) return word as T;
  const help = `${didYouMean(word, choices)} Choose from: ${choices.join(", ")}.`;
  throw new SceneError(`Unknown ${what} ${show(value)}.${help}`, place);
}

export function checkValue(value: unknown, what: string, place: Place): number | Expression {
  if (typeof value === "string") return parseExpression(value, place);
  return Number.isFinite(value)
    ? (value as number)
    : refuse(what, "a finite number or an expression", value, place);
}

function isPair(value: unknown): value is [number, number] {
  return (
    Array.isArray(value) && value.length === 2 && typeof value[0] === "number" && typeof value[1] === "number"
  );
}

/** Either end may be open, as an infinity. */
export function checkLimits(value: unknown, what: string, place: Place): Interval {
  if (isPair(value) && value[0] <= value[1] && value[0] < Infinity && value[1] > -Infinity) {
    return Object.freeze([value[0], value[1]] as const);
  }
  return refuse(what, "[min, max], with min no greater than max", value, place);
}

export function checkRange(value: unknown, place: Place): Interval {
  if (isPair(value) && value[0] < value[1] && Number.isFinite(value[1] - value[0])) {
    return Object.freeze([value[0], value[1]] as const);
  }
  return refuse("The range", "[min, max], finite, with min below max", value, place);
}

export function checkPositionMode(value: unknown, place: Place): PositionMode {
  return checkChoice(value, ["normalized", "absolute"], "positions mode", place);
}

export function checkSeed(value: unknown, place: Place): number {
  return Number.isSafeInteger(value) ? (value as number) : refuse("The seed", "a whole number", value, place);
}

export function checkTargets(value: unknown, place: Place): readonly string[] {
  if (!Array.isArray(value)) refuse("publish", 'a list such as ["group.spline"] or ["*"]', value, place);
  return Object.freeze(value.map((target) => checkName(target, "A publish target", place)));
}

/** A deep copy of free-form data, such as metadata. */
export function copyData<T>(value: T, place: Place, depth = 0): T {
  enforceLimit(depth, MAX_NESTING, "levels of nesting in metadata or unknown keys", place);
  if (Array.isArray(value)) return value.map((item) => copyData(item, place, depth + 1)) as T;
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, copyData(item, place, depth + 1)]);
  return Object.fromEntries(entries) as T;
}
