import { LiteSolver } from "@splinaltap/core/lite";
import { resample, writeResampled, writeSamples, writeSolver } from "@splinaltap/formats";
import { expect, test } from "vitest";

test.each([
  (scene) => writeSolver(scene),
  (scene) => writeSolver(scene, { format: "glb" }),
  (scene) => resample(scene, { step: 1 }),
  (scene) => new Response(writeResampled(scene, { step: 1 })).text(),
  (scene) => new Response(writeSamples(scene, [0])).text(),
])("writing a LiteSolver is an error that says what to use (%#)", async (write) => {
  await expect(async () => write(new LiteSolver())).rejects.toThrow("Use SplineSolver");
});
