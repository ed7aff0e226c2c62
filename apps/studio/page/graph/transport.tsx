import { DiamondPlus, Focus, Maximize, Pause, Play, Trash2, ZoomIn, ZoomOut } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { frameSelected, togglePlay, zoom } from "../actions/commands.ts";
import { addKnot, deleteSelected } from "../actions/knots.ts";
import { Button } from "../controls/button.tsx";
import { Field } from "../controls/field.tsx";
import type { Editor } from "../editor.ts";
import { formatValue, parseNumber } from "../model/numbers.ts";

const LOOP_MILLISECONDS = 4000;

/** Runs the playhead over the range again and again. Returns the function that stops it. */
function play(editor: Editor): () => void {
  const [start, end] = editor.range;
  const share = Math.min(1, Math.max(0, (editor.view.playhead - start) / (end - start)));
  const origin = performance.now() - share * LOOP_MILLISECONDS;
  let frame = requestAnimationFrame(function advance() {
    const x = start + (((performance.now() - origin) / LOOP_MILLISECONDS) % 1) * (end - start);
    if (editor.view.playing) editor.show({ playhead: editor.view.viewport.rounded({ x, y: 0 }).x });
    frame = requestAnimationFrame(advance);
  });
  return () => cancelAnimationFrame(frame);
}

/** The bar under the graph. */
export function Transport({ editor }: { editor: Editor }): JSX.Element {
  const { playing, playhead } = editor.view;
  const { knot, side } = editor.selection;
  const [low, high] = editor.solver.range;
  const isScaled = editor.solver.positions === "normalized" && (low !== 0 || high !== 1);
  useEffect(() => (playing ? play(editor) : undefined), [editor, playing]);
  return (
    <div class="transport">
      <Button
        icon={playing ? Pause : Play}
        label={playing ? "Pause" : "Play"}
        keys="Space"
        onClick={() => togglePlay(editor)}
      />
      <Field
        label="Playhead"
        value={playhead}
        onCommit={(text) => editor.show({ playhead: parseNumber(text) })}
      />
      {isScaled && <span class="muted">{formatValue(low + playhead * (high - low))} in the range</span>}
      <span class="spacer" />
      <Button
        icon={DiamondPlus}
        label="Add knot"
        keys="K"
        worded
        disabled={!editor.spline}
        onClick={() => addKnot(editor, editor.view.playhead)}
      />
      <Button
        icon={Trash2}
        label={side ? "Reset handle" : "Delete knot"}
        keys="Delete"
        disabled={knot === undefined}
        onClick={() => deleteSelected(editor)}
      />
      <span class="divider" />
      <Button icon={ZoomOut} label="Zoom out" keys="-" onClick={() => zoom(editor, 1 / 1.4, 1 / 1.4)} />
      <Button icon={ZoomIn} label="Zoom in" keys="+" onClick={() => zoom(editor, 1.4, 1.4)} />
      <Button icon={Focus} label="Fit the spline" keys="F" onClick={() => frameSelected(editor)} />
      <Button icon={Maximize} label="Fit everything" keys="A" onClick={() => editor.frame(editor.traces)} />
    </div>
  );
}
