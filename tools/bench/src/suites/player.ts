import { createPlayer } from "@splinaltap/animate";
import { bindObject, fromAnimationClip } from "@splinaltap/animate/three";
import { SplineSolver } from "@splinaltap/core";
import {
  AnimationClip,
  AnimationMixer,
  Bone,
  Euler,
  Quaternion,
  QuaternionKeyframeTrack,
  Vector3,
  VectorKeyframeTrack,
} from "three";
import { bytesAllocated } from "../harness/allocation.ts";
import type { Bench } from "../harness/bench.ts";
import { randomValues } from "../harness/data.ts";

const CHARACTERS = 200;
/** Each has a position, a rotation and a scale: 60 tracks. */
const BONES = 20;
const KEYS = 61;
const SECONDS = 2;
const FRAMES = 30;

/** Every number of every track changes at every key, as in captured motion. */
function walk(): AnimationClip {
  const times = Array.from({ length: KEYS }, (_, key) => (SECONDS * key) / (KEYS - 1));
  const tracks = Array.from({ length: BONES }, (_, bone) => {
    const phases = [...randomValues(3, bone)];
    const swing = (time: number): number[] => phases.map((phase) => Math.sin(Math.PI * time + 6 * phase));
    const turn = (time: number): number[] =>
      new Quaternion().setFromEuler(new Euler(...(swing(time) as [number, number, number]))).toArray();
    return [
      new VectorKeyframeTrack(`bone${bone}.position`, times, times.flatMap(swing)),
      new QuaternionKeyframeTrack(`bone${bone}.quaternion`, times, times.flatMap(turn)),
      new VectorKeyframeTrack(
        `bone${bone}.scale`,
        times,
        times.flatMap(swing).map((value) => 1 + value / 10),
      ),
    ];
  });
  return new AnimationClip("walk", SECONDS, tracks.flat());
}

function skeleton(): Bone[] {
  const bones = Array.from({ length: BONES }, (_, i) => Object.assign(new Bone(), { name: `bone${i}` }));
  for (let i = 1; i < BONES; i++) bones[(i - 1) >> 1].add(bones[i]);
  return bones;
}

/** Matrices, in which a quaternion's sign does not show, and the Euler angles that three.js keeps in step. */
function poses(crowd: readonly Bone[][]): number[] {
  return crowd.flat().flatMap((bone) => {
    bone.updateMatrix();
    return [...bone.matrix.elements, bone.rotation.x, bone.rotation.y, bone.rotation.z];
  });
}

/** Easings, a jump, limits, a rotation, noise, a live reference, and a position and a rotation that follow `aim`. */
function showcase(): SplineSolver {
  const scene = new SplineSolver({ variables: { aim: 0.5 } });
  const at = [0, 0.4, 1];
  const ball = scene.createSplineGroup("ball");
  ball.addSpline("x", { easing: "ease-in-out", publish: ["*"] }).addKnots({ at, value: [0, "aim", 1] });
  ball.addSpline("y", { easing: "bounce-out", minMax: [0, 2] }).addKnots({ at, value: [3, 0, 1] });
  ball
    .addSpline("z")
    .addKnots({ at, value: [0, 1, 0] })
    .setKnot(0.4, { valueBefore: 2 });
  const shake = scene.createSplineGroup("shake");
  for (const [name, value] of Object.entries({ x: "noise(9 * t, 3)", y: "ball.x ** 2", z: "rand()" }))
    shake.addSpline(name, { live: true }).addKnot({ at: 0, value });
  scene
    .createSplineGroup("spin", { kind: "rotation" })
    .addRotation({ at: 0, euler: [0, 0, 0] })
    .addRotation({ at: 1, euler: [1, 2, 0], easing: "back-out" });
  const look = scene.createSplineGroup("look", { kind: "rotation" });
  for (const [name, value] of Object.entries({ x: 0, y: "sin(aim)", z: 0, w: "cos(aim)" }))
    look.addSpline(name).addKnot({ at: 0, value });
  return scene;
}

function measureShowcase(bench: Bench): void {
  const player = createPlayer(showcase(), { loop: "repeat" });
  player.addLayer(showcase(), { weight: 0.3, rate: 1.7 });
  for (const name of ["ball", "shake"]) player.bind(name, new Vector3());
  for (const name of ["spin", "look"]) player.bind(name, new Quaternion());
  const aims = randomValues(500, 7);
  const perFrame = (aimsChange: boolean): number =>
    bytesAllocated(() => {
      for (let i = 0; i < aims.length; i++) {
        if (aimsChange) player.externals.aim = aims[i];
        player.advance(1 / 60);
      }
    }) / aims.length;
  const unit = "bytes a frame";
  bench.figure({
    work: "Allocated by a blend of easings, rotations and noise",
    value: perFrame(false),
    unit,
    limit: 1,
  });
  // V8 boxes the external once for each of the two layers that read it.
  bench.figure({ work: "The same, with an external that changes", value: perFrame(true), unit, limit: 33 });
}

export default async function player(bench: Bench): Promise<void> {
  const clip = walk();
  const scene = fromAnimationClip(clip);
  const starts = randomValues(CHARACTERS, 99).map((share) => share * SECONDS);
  const [ours, theirs] = [0, 1].map(() => Array.from(starts, skeleton));
  const players = ours.map(([root], i) => {
    const player = createPlayer(scene, { loop: "repeat" });
    bindObject(player, root);
    return player.seek(starts[i]);
  });
  const mixers = theirs.map(([root], i) => {
    const mixer = new AnimationMixer(root);
    mixer.clipAction(clip).play();
    return mixer.setTime(starts[i]);
  });
  const play = (frames: number): void => {
    for (let frame = 0; frame < frames; frame++)
      for (let i = 0; i < CHARACTERS; i++) players[i].advance(1 / 60);
  };
  await bench.compare({
    work: "200 characters of 60 tracks, each at its own time, into three.js objects",
    count: FRAMES,
    unit: "frame",
    // For keys this close, three.js normalises a straight line in place of SLERP, which errs by about 2e-6.
    tolerance: 1e-5,
    ours() {
      play(FRAMES);
      return () => poses(ours);
    },
    peers: [
      {
        name: "AnimationMixer",
        target: 2,
        run() {
          for (let frame = 0; frame < FRAMES; frame++)
            for (let i = 0; i < CHARACTERS; i++) mixers[i].update(1 / 60);
          return () => poses(theirs);
        },
      },
    ],
  });
  const value = bytesAllocated(() => play(1)) / CHARACTERS;
  bench.figure({ work: "Allocated by a frame", value, unit: "bytes a character", limit: 1 });
  measureShowcase(bench);
}
