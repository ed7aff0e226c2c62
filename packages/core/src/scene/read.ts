import {
  closest,
  describeFault,
  didYouMean,
  isRecord,
  type Place,
  refuse,
  requireOptions,
  requireRecord,
  SceneError,
  warnOnConsole,
} from "@splinaltap/base";
import {
  checkFps,
  checkKind,
  checkPositionMode,
  checkRange,
  checkSeed,
  checkTargets,
  checkUnit,
  checkValue,
  copyData,
} from "../state/checks.ts";
import { T_IS_THE_POSITION } from "../state/names.ts";
import { addGroup, allSplines, COMPONENTS, createScene, type SceneState } from "../state/state.ts";
import type { WarningHandler } from "../state/types.ts";
import {
  asTargets,
  asText,
  namedMembers,
  pickFields,
  type Reading,
  spellings,
  unquote,
  type Warn,
} from "./fields.ts";
import { readSpline, SPLINE_FIELDS } from "./read-spline.ts";
import { ADDED_KEYS, LATEST_VERSION } from "./version.ts";

export interface ReadOptions {
  /** Named in errors and warnings. */
  readonly file?: string;
  /** By default `console.warn`. */
  readonly onWarning?: WarningHandler;
}

const SCENE_FIELDS = /* @__PURE__ */ spellings({
  version: ["version"],
  name: ["name"],
  metadata: ["metadata"],
  range: ["range"],
  positions: ["positions"],
  seed: ["seed"],
  variables: ["variables"],
  publish: ["publish"],
  groups: ["spline_groups", "splines"],
});

const GROUP_FIELDS = /* @__PURE__ */ spellings({ splines: ["splines", "channels"] });

/** Whether the file states a version before 2.1; `undefined` if it states none. */
function checkVersion(version: unknown, place: Place): boolean | undefined {
  if (version === undefined || version === null) return undefined;
  const text = asText(version);
  const parts = typeof text === "string" && /^v?(\d+)(?:\.(\d+))?(?:\.\d+)*$/.exec(text.trim());
  if (!parts) refuse("The version", `a number such as "${LATEST_VERSION}"`, version, place);
  const [major, minor] = [Number(parts[1]), Number(parts[2] ?? 0)];
  if (major <= 2) return major < 2 || minor === 0;
  throw new SceneError(
    `This scene is in format ${version}, but this release reads up to ${LATEST_VERSION}. Update SplinalTap.`,
    place,
  );
}

function hasKnots(value: unknown): boolean {
  return isRecord(value) && (Array.isArray(value.knots) || Array.isArray(value.keyframes));
}

/** Whether a key of a group with no `splines` level is one of its splines, however badly written. */
function isSplineEntry([key, value]: [string, unknown]): boolean {
  if (hasKnots(value)) return true;
  if (!isRecord(value) || key === "metadata" || closest(key, GROUP_FIELDS.keys())) return false;
  const keys = Object.keys(value);
  return keys.length === 0 || keys.some((inner) => closest(inner, SPLINE_FIELDS.keys()));
}

function readGroup(scene: SceneState, name: string, data: Record<string, unknown>, reading: Reading): void {
  const { warn } = reading;
  const place = { file: scene.file, path: name };
  const hasLevel = [...GROUP_FIELDS.keys()].some((key) => Object.hasOwn(data, key) && !hasKnots(data[key]));
  if (hasKnots(data)) {
    if (hasLevel) throw new SceneError("A group has either knots of its own or splines, not both.", place);
    readSpline(addGroup(scene, name), "value", data, reading);
    return;
  }
  const entries = Object.entries(data);
  const record = hasLevel
    ? data
    : {
        ...Object.fromEntries(entries.filter((entry) => !isSplineEntry(entry))),
        splines: Object.fromEntries(entries.filter(isSplineEntry)),
      };
  const { fields, unknown } = pickFields(record, GROUP_FIELDS, place, reading, ADDED_KEYS.group);
  const splines = namedMembers(fields.splines ?? {}, "spline", place);
  const kind = checkKind(fields.kind, place);
  // With no version, the word may be only a label, as on a group of Euler angles.
  const isLabel =
    kind &&
    reading.isOlder === undefined &&
    `${splines.map(([key]) => key).sort()}` !== `${COMPONENTS.toSorted()}`;
  if (isLabel) warn('"kind" is kept, but has no effect. A rotation has the splines x, y, z and w.', place);
  const group = addGroup(scene, name, isLabel ? undefined : kind);
  group.unknown = isLabel ? { ...unknown, kind: fields.kind } : unknown;
  for (const [key, value] of Object.entries(unknown ?? {})) {
    if (hasKnots(value)) warn(`"${key}" is kept, but has no effect outside "splines".`, place);
    else if (SPLINE_FIELDS.has(key) || key === "easing")
      warn(`"${key}" is kept, but has no effect on a group. Set it on each spline.`, place);
    else if (Array.isArray(value) && key !== "metadata" && !hasLevel) {
      warn(`The list "${key}" is kept, but has no effect. A spline's knots go under "knots".`, place);
    }
  }
  for (const [key, spline] of splines) readSpline(group, key, spline, reading);
}

function missingGroups(keys: string[], place: Place): SceneError {
  const near = keys.find((key) => closest(key, ["spline_groups"]));
  const hint = near ? ` It has "${near}".${didYouMean(near, ["spline_groups"])}` : "";
  const results = keys.includes("results") ? " It looks like a file of samples." : "";
  return new SceneError(`This is not a scene: it has no "spline_groups".${hint}${results}`, place);
}

/** A mistake made on every knot is worth one warning. */
function warnOnce(onWarning: WarningHandler): Warn {
  const seen = new Set<string>();
  return (reason, place) => {
    const key = `${place.path} ${reason}`;
    if (!seen.has(key)) onWarning(describeFault(reason, place));
    seen.add(key);
  };
}

export function readScene(data: unknown, options: ReadOptions): SceneState {
  requireOptions(options, ["file", "onWarning"], "option", {});
  const { file, onWarning = warnOnConsole } = options;
  const warn = warnOnce(onWarning);
  const place = { file };
  const record = requireRecord("A scene", data, place);
  const reading = { warn, isOlder: checkVersion(record.version, place) };
  if (!Object.hasOwn(record, "spline_groups") && !Object.hasOwn(record, "splines"))
    throw missingGroups(Object.keys(record), place);
  const { fields, unknown } = pickFields(record, SCENE_FIELDS, place, reading, ADDED_KEYS.scene);
  const scene: SceneState = { ...createScene(), file, unknown };

  const name = asText(fields.name ?? scene.name);
  scene.name = typeof name === "string" ? name : refuse("The name", "text", name, place);
  scene.metadata = copyData(requireRecord("metadata", fields.metadata ?? {}, place), place);
  scene.range = checkRange(unquote(fields.range ?? scene.range), place);
  scene.unit = checkUnit(fields.unit ?? scene.unit, place);
  scene.fps = checkFps(unquote(fields.fps), place);
  scene.seed = checkSeed(unquote(fields.seed ?? 0), place);
  for (const [key, value] of Object.entries(requireRecord("variables", fields.variables ?? {}, place))) {
    if (key === "t") warn(T_IS_THE_POSITION, place);
    scene.variables.set(key, checkValue(value, "A variable", { file, path: `variables.${key}` }));
  }
  for (const [source, targets] of Object.entries(requireRecord("publish", fields.publish ?? {}, place))) {
    scene.publish.set(source, checkTargets(asTargets(targets), { file, path: `publish.${source}` }));
  }
  for (const [key, group] of namedMembers(fields.groups ?? {}, "group", place))
    readGroup(scene, key, group, reading);

  const leavesUnit = allSplines(scene).some(
    ({ knots: { columns } }) => columns.at[0] < 0 || columns.at[columns.at.length - 1] > 1,
  );
  scene.positions = checkPositionMode(fields.positions ?? (leavesUnit ? "absolute" : "normalized"), place);
  return scene;
}
