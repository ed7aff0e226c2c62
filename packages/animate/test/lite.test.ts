import { createPlayer, reduce } from "@splinaltap/animate";
import { bindObject, toAnimationClip } from "@splinaltap/animate/three";
import { LiteSolver } from "@splinaltap/core/lite";
import { Object3D } from "three";
import { expect, test } from "vitest";
import { ramp } from "./scenes.ts";

function slide(group: string) {
  const scene = new LiteSolver();
  scene
    .createSplineGroup(group)
    .addSpline("x", { interpolation: "linear" })
    .addKnots({ at: [0, 1], value: [0, 8] });
  return scene;
}

test("a player blends a LiteSolver with a SplineSolver", () => {
  const [player, ball] = [createPlayer(slide("ball")), { x: 0 }];
  player.addLayer(ramp(4, 4));
  player.bind("ball", ball);
  player.advance(0.25);
  expect(ball.x).toBe(3);
});

test("a LiteSolver moves a three.js object", () => {
  const [player, box] = [createPlayer(slide("box.position")), Object.assign(new Object3D(), { name: "box" })];
  bindObject(player, box);
  player.advance(0.25);
  expect(box.position.x).toBe(2);
});

test.each([toAnimationClip, (scene) => reduce(scene, { tolerance: 1 })])(
  "what needs a SplineSolver says so (%#)",
  (action) => {
    expect(() => action(slide("ball"))).toThrow("A LiteSolver can only be solved and played.");
  },
);

test.each(["box.colour", "colour"])("the missing property %s draws no hint about its object", (group) => {
  const box = Object.assign(new Object3D(), { name: "box" });
  expect(() => bindObject(createPlayer(slide(group)), box)).toThrow(/has no "\w*\.colour"\. To leave/);
});
