import { registerBackends, useBackendOfEnvironment } from "./backends.ts";

export * from "@splinaltap/core";
export type { Plot, PlotOptions, PlotSubject } from "@splinaltap/plot";
export type { InputFormat, SampleFormat, SceneFormat } from "./files/formats.ts";
export { type LoadOptions, loadSolver } from "./files/load.ts";
export { type SaveOptions, saveSolver } from "./files/save.ts";
export { getPlot, type SavePlotOptions, savePlot, showPlot } from "./plots/index.ts";
export { type SaveSamplesOptions, saveSamples } from "./samples/save-samples.ts";

registerBackends();
useBackendOfEnvironment();
