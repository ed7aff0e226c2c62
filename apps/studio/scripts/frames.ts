// `npx tsx apps/studio/scripts/frames.ts`: frame times of drags in a scene of 50 splines of 200 knots.
import { SplineSolver } from "@splinaltap/core";
import { launchChromium, serve } from "../../../tools/conformance/src/chromium.ts";
import { Editor } from "../page/editor.ts";
import { Viewport } from "../page/graph/viewport.ts";
import { embedScene } from "../src/embed.ts";
import { bundlePage } from "./bundle.ts";

const [SPLINES, KNOTS, FRAMES, ROUNDS] = [50, 200, 120, 3];
const METHODS = ["bezier", "cubic", "natural", "pchip", "hermite"] as const;

function crowdedScene(): SplineSolver {
  const solver = new SplineSolver({ name: "Crowd" });
  const group = solver.createSplineGroup("rig");
  const at = Array.from({ length: KNOTS }, (_, knot) => knot / (KNOTS - 1));
  for (let index = 0; index < SPLINES; index++) {
    const value = at.map((t, knot) => index + 2 * Math.sin(12 * t + index) + 0.3 * Math.sin(knot * knot));
    group.addSpline(`s${index}`, { interpolation: METHODS[index % METHODS.length] }).addKnots({ at, value });
  }
  return solver;
}

/** Runs in the page: moves the pressed pointer once a frame, and returns the times between the frames. */
const MOVE = `async ({ x, y, frames }) => {
  const graph = document.querySelector(".graph");
  const gaps = [];
  const work = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 1; frame <= frames; frame++) {
    const start = performance.now();
    const to = { clientX: x + 60 * Math.sin(frame / 9), clientY: y + 20 - frame };
    graph.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, ...to }));
    await null;
    await null;
    work.push(performance.now() - start);
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return { gaps, work };
}`;

const solver = crowdedScene();
const site = await serve({ "index.html": embedScene(await bundlePage({ minify: true }), solver.toJSON()) });
const browser = await launchChromium({ webgpu: false });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
await page.goto(site.url);
const box = await page.getByRole("application").boundingBox();
if (!box) throw new Error("The graph is not on the page.");
const framed = new Editor(solver, "dark").view.viewport;
const viewport = new Viewport(framed.x, framed.y, box.width, box.height);
const { at, value } = solver.getSplines()[0].knots[KNOTS / 2];

const presses = {
  knot: viewport.toScreen({ x: at, y: Number(value) }),
  playhead: { x: 400, y: 10 },
  pan: { x: 400, y: box.height - 8 },
};
for (const [name, press] of Object.entries(presses)) {
  const [x, y] = [box.x + press.x, box.y + press.y];
  const rounds: { gaps: number[]; work: number[] }[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const state = (): Promise<string> =>
      page
        .locator("canvas")
        .last()
        .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    await page.mouse.move(x, y);
    await page.mouse.down();
    const before = await state();
    rounds.push(await page.evaluate(`(${MOVE})(${JSON.stringify({ x, y, frames: FRAMES })})`));
    if ((await state()) === before) throw new Error(`The ${name} did not move.`);
    await page.keyboard.press("Escape");
    await page.mouse.up();
    await page.keyboard.press("a");
  }
  const rate = Math.max(...rounds.map(({ gaps }) => (1000 * FRAMES) / gaps.reduce((sum, gap) => sum + gap)));
  const work = rounds.flatMap((round) => round.work).sort((a, b) => a - b);
  const [median, high] = [0.5, 0.95].map((share) => work[Math.floor(share * work.length)].toFixed(1));
  console.log(
    `${name}: ${rate.toFixed(1)} frames a second; script ${median} ms a frame, ${high} ms at the 95th percentile`,
  );
}
await browser.close();
await site.close();
