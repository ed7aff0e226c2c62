import type { Spline } from "@splinaltap/core";
import type { Editor } from "../editor.ts";
import type { Change, Selection } from "../model/document.ts";
import { type Grip, gripsOf } from "../model/grips.ts";
import type { Point } from "../model/handles.ts";
import { deleteKnot, insertKnot, knotMover, moveHandle, resetHandle } from "../model/knots.ts";
import { roundStep, snap } from "../model/numbers.ts";

/** The selected knot or grip, where it is, and the edit that puts it somewhere else. */
export interface Movable {
  readonly label: string;
  readonly from: Point;
  moveTo(to: Point): Change;
}

function setSlope(spline: Spline, knot: number, derivative: number | undefined): void {
  spline.setKnot(spline.knots[knot].at, { derivative });
}

const TANGENT_PIXELS = 56;

/** Where a grip is drawn. A tangent has only a slope, so its length is fixed on the screen. */
export function gripPoint(grip: Grip, knot: Point, pixel: Point): Point {
  if (grip.kind === "handle") return grip.point;
  const reach =
    ((grip.side === "in" ? -1 : 1) * TANGENT_PIXELS) / Math.hypot(1 / pixel.x, grip.slope / pixel.y);
  return { x: knot.x + reach, y: knot.y + reach * grip.slope };
}

export function selectedGrip(editor: Editor): Grip | undefined {
  const { knot, side } = editor.selection;
  const trace = editor.selectedTrace;
  if (!trace || knot === undefined) return undefined;
  return gripsOf(trace.spline, trace.curve, knot).find((grip) => grip.side === side);
}

export function movable(editor: Editor): Movable | undefined {
  const trace = editor.selectedTrace;
  const { knot } = editor.selection;
  if (!trace || knot === undefined) return undefined;
  const { path, knots } = trace.spline;
  const { pixel } = editor.view.viewport;
  const anchor = { x: knots[knot].at, y: trace.curve.knotValues[knot] };
  const grip = selectedGrip(editor);
  if (!grip) {
    const move = knotMover(trace.spline, knot);
    const between = (x: number): number => {
      const next = knots[knot + Math.sign(x - anchor.x)]?.at;
      if (next === undefined || (next - x) * (next - anchor.x) > 0) return x;
      const gap = Math.min(pixel.x, Math.abs(next - anchor.x) / 2);
      return snap(next - Math.sign(next - anchor.x) * gap, roundStep(gap / 5));
    };
    const moveTo = ({ x, y }: Point): Change => {
      return (solver) => move(solver.getSpline(path), { x: x === anchor.x ? x : between(x), y });
    };
    return { label: "Move knot", from: anchor, moveTo };
  }
  const from = gripPoint(grip, anchor, pixel);
  if (grip.kind === "handle") {
    const moveTo = (to: Point): Change => {
      return (solver) => moveHandle(solver.getSpline(path), knot, grip.side, to);
    };
    return { label: "Move handle", from, moveTo };
  }
  const moveTo = ({ x, y }: Point): Change => {
    const run = grip.side === "in" ? Math.min(x - anchor.x, -pixel.x) : Math.max(x - anchor.x, pixel.x);
    return (solver) => setSlope(solver.getSpline(path), knot, Number(((y - anchor.y) / run).toPrecision(4)));
  };
  return { label: "Turn tangent", from, moveTo };
}

function reveal(editor: Editor): void {
  const point = movable(editor)?.from;
  if (point) editor.show({ viewport: editor.view.viewport.revealing(point) });
}

/** Moves the selection by so many tenths of the grid, or the view if no knot is selected. */
export function nudge(editor: Editor, right: number, up: number): void {
  const { viewport } = editor.view;
  const target = movable(editor);
  if (!target) return void editor.show({ viewport: viewport.panned(-right * 24, up * 24) });
  const moved = (axis: "x" | "y", steps: number): number =>
    steps === 0
      ? target.from[axis]
      : Number((target.from[axis] + steps * roundStep(viewport.grid[axis] / 10)).toPrecision(15));
  const change = target.moveTo({ x: moved("x", right), y: moved("y", up) });
  editor.report(editor.edit(target.label, change, JSON.stringify(editor.selection)));
  reveal(editor);
}

/** Adds a knot to the selected spline; without `y`, on its curve. */
export function addKnot(editor: Editor, x: number, y?: number): void {
  const path = editor.selection.spline;
  if (path === undefined) return void editor.notify("info", "Select a spline to add a knot to.");
  const curve = editor.document.compiled.curves.get(path);
  const value = y ?? (curve ? Number(curve.at(x).toPrecision(15)) : 0);
  const change: Change = (solver) => ({
    spline: path,
    knot: insertKnot(solver.getSpline(path), { x, y: value }),
  });
  editor.report(editor.edit("Add knot", change));
}

/** Deletes the selected knot, or makes the selected grip automatic again. */
export function deleteSelected(editor: Editor): void {
  const { spline: path, knot } = editor.selection;
  if (path === undefined || knot === undefined) return;
  const grip = selectedGrip(editor);
  const error = editor.edit(grip ? `Reset ${grip.kind}` : "Delete knot", (solver): Selection => {
    const spline = solver.getSpline(path);
    if (!grip) deleteKnot(spline, knot);
    else if (grip.kind === "handle") resetHandle(spline, knot, grip.side);
    else setSlope(spline, knot, undefined);
    return { spline: path, knot: Math.min(knot, spline.knotCount - 1) };
  });
  editor.report(error);
}

export function stepKnot(editor: Editor, by: 1 | -1): void {
  const { spline } = editor;
  if (!spline?.knotCount) return;
  const { knot = by > 0 ? -1 : 0 } = editor.selection;
  editor.select({ spline: spline.path, knot: (knot + by + spline.knotCount) % spline.knotCount });
  reveal(editor);
}

/** Goes from the knot to each of its grips and back. */
export function stepGrip(editor: Editor): void {
  const { knot, side } = editor.selection;
  const trace = editor.selectedTrace;
  if (!trace || knot === undefined) return;
  const sides = gripsOf(trace.spline, trace.curve, knot).map((grip) => grip.side);
  editor.select({ ...editor.selection, side: sides[side ? sides.indexOf(side) + 1 : 0] });
  reveal(editor);
}
