import {
  type ControlPoints,
  type Plan,
  PlanEvaluator,
  type Spline,
  type SplineSolver,
} from "@splinaltap/core";

/** A compiled spline. The same object stands for it for as long as its values stay the same. */
export interface Curve {
  readonly source: Plan["splines"][number];
  readonly knotValues: Float64Array;
  /** By segment, for the Bézier segments. */
  readonly handles: ReadonlyMap<number, ControlPoints>;
  /** The value at a position in knot units; NaN where there is none. */
  at(t: number): number;
}

/** Each spline's curve, or why it has none, by path. */
export interface Curves {
  readonly curves: ReadonlyMap<string, Curve>;
  readonly faults: ReadonlyMap<string, Error>;
}

/** The error that `action` throws, if any. */
export function failureOf(action: () => unknown): Error | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

export function bezierHandles(spline: Spline): Map<number, ControlPoints> {
  return new Map(spline.getHandles().map(({ segment, controlPoints }) => [segment, controlPoints]));
}

function compileSound(solver: SplineSolver, faults: Map<string, Error>): Plan {
  try {
    return solver.compile();
  } catch {
    // An opened file may have faults: each is shown at its spline, and the other splines are drawn.
    const paths = solver.getSplines().map(({ path }) => path);
    for (const path of paths) {
      const fault = failureOf(() => solver.compile({ splines: [path], method: "ondemand" }));
      if (fault) faults.set(path, fault);
    }
    const splines = paths.filter((path) => !faults.has(path));
    if (splines.length === 0) return { splines: [], outputs: [], origin: 0, span: 1 };
    return solver.compile({ splines, method: "ondemand" });
  }
}

/** Compiles the scene, keeping the curves of `previous` that have not changed. */
export function compileCurves(solver: SplineSolver, previous?: Curves): Curves {
  const faults = new Map<string, Error>();
  const plan = compileSound(solver, faults);
  const evaluator = new PlanEvaluator({ ...plan, origin: 0, span: 1 });
  const known = new Set([...(previous?.curves.values() ?? [])].map(({ source }) => source));
  const outputs = new Set(plan.outputs);

  // A live spline reads others by name, so it can change while its own part of the Plan does not.
  const changed = new Set<string>();
  plan.splines.forEach((source, index) => {
    const reads = source.live?.programs
      .flat()
      .some((step) => step.kind === "spline" && changed.has(step.name));
    if (reads || !outputs.has(index) || !known.has(source)) changed.add(source.name);
  });

  const curves = new Map<string, Curve>();
  const sound = solver.getSplines().filter(({ path }) => !faults.has(path));
  sound.forEach((spline, output) => {
    const source = plan.splines[plan.outputs[output]];
    const kept = changed.has(source.name) ? undefined : previous?.curves.get(spline.path);
    curves.set(
      spline.path,
      kept ?? {
        source,
        knotValues: spline.getKnotValues(),
        handles: bezierHandles(spline),
        at: (t) => evaluator.at(output, t),
      },
    );
  });
  return { curves, faults };
}
