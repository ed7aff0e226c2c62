import { type Easing, parseEasing } from "../easing/parse.ts";
import { jumpsIn } from "../state/jumps.ts";
import { wayOf } from "../state/segments.ts";
import { sidesOf } from "../state/settings.ts";
import type { SplineState } from "../state/state.ts";
import type { ExtrapolationMode, Method } from "../state/types.ts";
import { type GivenHandles, givenHandles } from "./handles.ts";
import { extraFitsOf, type FitInput } from "./methods.ts";

/** Everything that decides a spline's curve apart from the values of its knots. */
export interface Shape extends Omit<FitInput, "y"> {
  /** One for each segment; `linear` for one that is eased. */
  readonly methods: readonly Method[];
  readonly distinctMethods: readonly Method[];
  /** By segment, for the Bézier segments that have any. */
  readonly handles: ReadonlyMap<number, GivenHandles>;
  /** By segment, for those that are eased. */
  readonly easings: ReadonlyMap<number, Easing>;
  /** The knots that have a value before, in order. */
  readonly jumps: readonly number[];
  /** Whether it has no easings, jumps or broken slopes. */
  readonly isPlain: boolean;
  readonly before: ExtrapolationMode;
  readonly after: ExtrapolationMode;
}

/** These, and easings, have no end polynomial to extend. */
function sideFor(mode: ExtrapolationMode, method: Method | undefined, isEased: boolean): ExtrapolationMode {
  return mode === "extend" && (isEased || method === "bezier" || method === "gaussian") ? "linear" : mode;
}

function segmentsOf(spline: SplineState): Pick<Shape, "methods" | "easings"> {
  const { knots, settings } = spline;
  const methods = new Array<Method>(knots.length - 1).fill(settings.interpolation ?? "cubic");
  const easings = new Map<number, Easing>();
  const count = settings.easing ? methods.length : knots.columns.details.length - 1;
  for (let segment = 0; segment < count; segment++) {
    const { easing, interpolation } = wayOf(spline, segment);
    if (easing) easings.set(segment, parseEasing(easing));
    if (easing ?? interpolation) methods[segment] = easing ? "linear" : (interpolation as Method);
  }
  return { methods, easings };
}

export function shapeOf(spline: SplineState): Shape {
  const { at, details } = spline.knots.columns;
  const { parameters = {} } = spline.settings;
  const { methods, easings } = segmentsOf(spline);
  const jumps = jumpsIn(spline.knots);
  const derivatives = new Map<number, number>();
  const incoming = new Map<number, number>();
  for (let knot = 0; knot < details.length; knot++) {
    const own = details[knot];
    if (own?.derivative !== undefined) derivatives.set(knot, own.derivative);
    if (own?.derivativeBefore !== undefined) incoming.set(knot, own.derivativeBefore);
  }
  const handles = new Map<number, GivenHandles>();
  const distinct = new Set<Method>();
  for (let segment = 0; segment < methods.length; segment++) {
    if (segment === 0 || methods[segment] !== methods[segment - 1]) distinct.add(methods[segment]);
    const given = methods[segment] === "bezier" ? givenHandles(spline, segment) : undefined;
    if (given?.some(Boolean)) handles.set(segment, given);
  }
  const [before, after] = sidesOf(spline.settings);
  return {
    x: at instanceof Float64Array ? at : new Float64Array(at),
    derivatives,
    incoming,
    parameters,
    extraFits: extraFitsOf.get(spline.group.scene),
    methods,
    distinctMethods: [...distinct],
    handles,
    easings,
    jumps,
    isPlain: easings.size + jumps.length + incoming.size === 0,
    before: sideFor(before, methods[0], easings.has(0)),
    after: sideFor(after, methods.at(-1), easings.has(methods.length - 1)),
  };
}

/** The shape with its given slopes and handle heights at 0, which makes the curve linear in the values. */
export function linearPart(shape: Shape): Shape {
  const flatten = ([first, second]: GivenHandles): GivenHandles => [
    first && { ...first, y: 0 },
    second && { ...second, y: 0 },
  ];
  const level = (slopes: ReadonlyMap<number, number>): Map<number, number> =>
    new Map([...slopes.keys()].map((knot) => [knot, 0]));
  return {
    ...shape,
    derivatives: level(shape.derivatives),
    incoming: level(shape.incoming),
    handles: new Map([...shape.handles].map(([segment, given]) => [segment, flatten(given)])),
  };
}
