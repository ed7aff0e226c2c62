import { type Knot, SplineSolver } from "@splinaltap/core";
import type { Plot } from "../src/index.ts";

export type Point = [number, number];

/** The data of one part of one line: `curve`, `knots`, `handles`, `arms` or `tangents`. */
export function part(plot: Plot, name: string, panel = 0, line = 0): Point[] {
  return (plot.option.series.find(({ id }) => id === `${name} ${panel}.${line}`)?.data ?? []) as Point[];
}

/** The names of the lines in each panel. */
export function lineNames({ option }: Plot): unknown[][] {
  const curves = option.series.filter(({ id }) => String(id).startsWith("curve"));
  return option.grid.map((_, i) =>
    curves.filter(({ id }) => String(id).startsWith(`curve ${i}.`)).map(({ name }) => name),
  );
}

export function captions({ option }: Plot): unknown[] {
  return option.title.map(({ text }) => text);
}

/** The texts of an SVG, as a reader sees them. */
export function textsOf(svg: string): string[] {
  const entities: Record<string, string> = {
    "&lt;": "<",
    "&gt;": ">",
    "&quot;": '"',
    "&#39;": "'",
    "&amp;": "&",
  };
  return [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&#?\w+;/g, (entity) => entities[entity]),
  );
}

/** A spline called `g.s`, alone in its solver. */
export function splineOf(knots: (Knot | [number, number | string])[], settings = {}, solverOptions = {}) {
  const spline = new SplineSolver(solverOptions).createSplineGroup("g").addSpline("s", settings);
  for (const knot of knots) spline.addKnot(Array.isArray(knot) ? { at: knot[0], value: knot[1] } : knot);
  return spline;
}

export function rig(): SplineSolver {
  const solver = new SplineSolver({ name: "Rig" });
  for (const [group, names] of Object.entries({ position: ["x", "y"], light: ["power"] })) {
    solver.createSplineGroup(group);
    for (const name of names)
      solver
        .getSplineGroup(group)
        .addSpline(name)
        .addKnots({ at: [0, 0.5, 1], value: [0, 10, 4] });
  }
  return solver;
}
