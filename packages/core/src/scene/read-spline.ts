import { isRecord, type Place, refuse, requireRecord, SceneError } from "@splinaltap/base";
import { storeKnot } from "../state/knot.ts";
import type { StoredKnot } from "../state/knot-list.ts";
import { checkSettings, PARAMETER_KEYS, SIDE_KEYS } from "../state/settings.ts";
import { addSpline, type GroupState, placeOf, type SplineState } from "../state/state.ts";
import {
  asTargets,
  pickFields,
  type Reading,
  type Spellings,
  spellings,
  unquote,
  unquoteBoolean,
  type Warn,
  warnIfMisspelled,
} from "./fields.ts";
import { ADDED_KEYS } from "./version.ts";

const METHOD_KEYS = ["interpolation", "interpolation_method"];

export const SPLINE_FIELDS: Spellings<string> = /* @__PURE__ */ spellings({
  interpolation: METHOD_KEYS,
  parameters: ["parameters"],
  minMax: ["min_max", "min-max"],
  clip: ["clip"],
  publish: ["publish"],
  live: ["live"],
  extrapolation: ["extrapolation"],
  knots: ["knots", "keyframes"],
});

const KNOT_FIELDS = /* @__PURE__ */ spellings({
  at: ["@", "position", "at"],
  value: ["value"],
  interpolation: METHOD_KEYS,
  parameters: ["parameters"],
  live: ["live"],
});

const KNOT_PARAMETERS = /* @__PURE__ */ spellings({ deriv: ["deriv"], cp: ["cp"] });

/** Keys that people carry over from the API, which would otherwise be ignored in silence. */
const MISPLACED = new Map([
  ["deriv", '"parameters": { "deriv": … }'],
  ["derivative", '"parameters": { "deriv": … }'],
  ["cp", '"parameters": { "cp": … }'],
  ["control_points", '"parameters": { "cp": … }'],
  ["controlPoints", '"parameters": { "cp": … }'],
  ["derivativeBefore", '"parameters": { "deriv": [in, out] }'],
  ["ease", '"easing"'],
  ["method", '"interpolation"'],
]);

function warnIfMisplaced(unknown: object | undefined, place: Place, warn: Warn): void {
  for (const key of unknown ? Object.keys(unknown) : []) {
    if (MISPLACED.has(key))
      warn(`Unknown key "${key}" is kept, but has no effect. Write ${MISPLACED.get(key)}.`, place);
  }
}

function readKnot(data: unknown, place: Place, reading: Reading): StoredKnot {
  if (Array.isArray(data) && data.length === 2)
    return storeKnot({ at: unquote(data[0]), value: data[1] }, place);
  if (!isRecord(data)) refuse("A knot", 'an object such as { "@": 0, "value": 1 }', data, place);
  const { fields, unknown } = pickFields(data, KNOT_FIELDS, place, reading, ADDED_KEYS.knot);
  const parameters =
    fields.parameters === undefined
      ? undefined
      : pickFields(requireRecord("parameters", fields.parameters, place), KNOT_PARAMETERS, place, reading);
  const unknownParameters = parameters?.unknown;
  warnIfMisplaced(unknown, place, reading.warn);
  warnIfMisplaced(unknownParameters, place, reading.warn);
  const knot = {
    at: unquote(fields.at),
    value: fields.value,
    interpolation: fields.interpolation,
    easing: fields.easing,
    valueBefore: fields.value_before,
    derivative: unquote(parameters?.fields.deriv),
    controlPoints: unquote(parameters?.fields.cp),
    live: unquoteBoolean(fields.live),
  };
  return storeKnot(knot, place, (unknown || unknownParameters) && { unknown, unknownParameters });
}

function readKnots(spline: SplineState, data: unknown, reading: Reading): void {
  if (!Array.isArray(data)) refuse("knots", "a list", data, placeOf(spline));
  const positions = new Float64Array(data.length);
  for (let index = 0; index < data.length; index++) {
    const knot = readKnot(data[index], placeOf(spline, index), reading);
    positions[index] = knot.at;
    spline.knots.add(knot);
  }
  if (spline.knots.length === data.length) return;
  const at = positions.toSorted().find((position, i, sorted) => position === sorted[i + 1]) as number;
  const first = positions.indexOf(at);
  throw new SceneError(
    `Knot ${first + 1} is also at ${at}.`,
    placeOf(spline, positions.indexOf(at, first + 1)),
  );
}

function readLimits(value: unknown): unknown {
  const limits = unquote(value);
  return Array.isArray(limits) && limits.length === 2
    ? [limits[0] ?? -Infinity, limits[1] ?? Infinity]
    : limits;
}

/** An object that keeps its unknown keys in place. */
function readInner(value: unknown, known: readonly string[], place: Place, warn: Warn): unknown {
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    if (known.includes(key)) return [key, unquote(item ?? undefined)];
    warnIfMisspelled(key, known, place, warn);
    return [key, item];
  });
  return Object.fromEntries(entries);
}

export function readSpline(
  group: GroupState,
  name: string,
  data: Record<string, unknown>,
  reading: Reading,
): void {
  const { warn } = reading;
  const spline = addSpline(group, name, {});
  const place = placeOf(spline);
  const { fields, unknown } = pickFields(data, SPLINE_FIELDS, place, reading, ADDED_KEYS.spline);
  warnIfMisplaced(unknown, place, warn);
  spline.unknown = unknown;
  spline.settings = checkSettings(
    {
      interpolation: fields.interpolation,
      easing: fields.easing,
      parameters: readInner(fields.parameters, PARAMETER_KEYS, place, warn),
      minMax: readLimits(fields.minMax),
      clip: readLimits(fields.clip),
      publish: asTargets(fields.publish),
      live: unquoteBoolean(fields.live),
      extrapolation: readInner(fields.extrapolation, SIDE_KEYS, place, warn),
    },
    place,
  );
  readKnots(spline, fields.knots ?? [], reading);
}
