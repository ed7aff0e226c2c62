import { type Place, SceneError } from "../errors.ts";
import { withoutUndefined } from "../records.ts";
import { checkBoolean, checkChoice, checkKeys, checkNumber, checkValue, refuse } from "./checks.ts";
import { type KnotDetails, KnotList, type StoredKnot } from "./knot-list.ts";
import { type ControlPoints, type Knot, type KnotArrays, METHODS } from "./types.ts";

export const KNOT_KEYS: readonly string[] = [
  "at",
  "value",
  "interpolation",
  "derivative",
  "controlPoints",
  "live",
];

function checkControlPoints(value: unknown, place: Place): ControlPoints {
  const points = Array.isArray(value) ? [...value] : [];
  if (points.length !== 4 || !points.every(Number.isFinite)) {
    refuse("Control points", "four numbers, [x1, y1, x2, y2]", value, place);
  }
  return Object.freeze(points) as unknown as ControlPoints;
}

/** Checks a knot and puts it in stored form, with the unknown keys of `kept`. */
export function storeKnot(
  knot: { readonly [Key in keyof Knot]?: unknown },
  place: Place,
  kept?: KnotDetails,
): StoredKnot {
  // Adding 0 turns -0 into 0, which is what a saved file would hold.
  const at = checkNumber(knot.at, "A knot's position", place) + 0;
  const value = checkValue(knot.value, "A knot's value", place);
  const { interpolation, derivative, controlPoints, live } = knot;
  const isNumber = typeof value === "number";
  const hasOptions =
    interpolation !== undefined ||
    derivative !== undefined ||
    controlPoints !== undefined ||
    live !== undefined;
  if (isNumber && !hasOptions && !kept) return { at, value, details: undefined };
  const details: KnotDetails = {
    expression: isNumber ? undefined : value,
    interpolation:
      interpolation === undefined ? undefined : checkChoice(interpolation, METHODS, "method", place),
    derivative: derivative === undefined ? undefined : checkNumber(derivative, "A knot's derivative", place),
    controlPoints: controlPoints === undefined ? undefined : checkControlPoints(controlPoints, place),
    live: live === undefined ? undefined : checkBoolean(live, "live", place),
    unknown: kept?.unknown,
    unknownParameters: kept?.unknownParameters,
  };
  return { at, value: isNumber ? value : Number.NaN, details };
}

export function viewKnot({ at, value, details }: StoredKnot): Knot {
  if (!details) return Object.freeze({ at, value });
  const { expression, interpolation, derivative, controlPoints, live } = details;
  return Object.freeze(
    withoutUndefined({
      at,
      value: expression?.source ?? value,
      interpolation,
      derivative,
      controlPoints,
      live,
    }),
  );
}

export function checkKnotArrays(knots: KnotArrays, place: Place): KnotList {
  checkKeys(knots, ["at", "value", "derivative"], "The object of knot arrays", place);
  const { at, value, derivative } = knots;
  for (const [name, column] of Object.entries({ at, value, derivative: derivative ?? at })) {
    if (typeof column !== "object" || column?.length === undefined) refuse(name, "an array", column, place);
    if (column.length !== at.length)
      throw new SceneError(`at has ${at.length} entries, but ${name} has ${column.length}.`, place);
  }
  const list = new KnotList();
  const { file, path } = place;
  for (let knot = 0; knot < at.length; knot++) {
    list.add(
      storeKnot({ at: at[knot], value: value[knot], derivative: derivative?.[knot] }, { file, path, knot }),
    );
  }
  return list;
}
