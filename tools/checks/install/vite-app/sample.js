import { BackendManager, SplineSolver } from "@splinaltap/core";

/** Samples a curve and a live formula, and writes the outcome into the page. */
export async function sampleOn(provider) {
  BackendManager.register(provider);
  const solver = new SplineSolver();
  const group = solver.createSplineGroup("g");
  group.addSpline("peak").addKnots({ at: [0, 0.5, 1], value: [0, 10, 0] });
  group.addSpline("wave", { live: true }).addKnot({ at: 0, value: "g.peak * sin(t * tau)" });
  const { results, backend } = await solver.sample({ count: 100_001 }, { backend: provider.name });
  const { details } = await BackendManager.describe(backend);
  document.body.textContent = JSON.stringify({
    backend,
    details,
    values: [results.g.peak[25_000], results.g.wave[75_000]],
  });
}
