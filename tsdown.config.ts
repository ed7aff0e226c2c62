// The one-install distribution: the built workspace packages bundled together, third parties left external.

import { defineConfig } from "tsdown";

const libraries = {
  index: "node",
  interpolate: "interpolate",
  geometry: "geometry",
  grid: "grid",
  trajectory: "trajectory",
  plot: "plot",
};

function entries(extension: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(libraries).map(([entry, folder]) => [
      entry + extension.slice(0, -3),
      `packages/${folder}/dist/index${extension}`,
    ]),
  );
}

const shared = {
  format: "esm",
  platform: "neutral",
  target: "es2023",
  tsconfig: "tsconfig.base.json",
  deps: { neverBundle: [/^node:/], onlyBundle: false },
  fixedExtension: false,
  dts: false,
  logLevel: "warn",
} as const;

export default defineConfig([
  {
    ...shared,
    entry: entries(".js"),
    copy: ["packages/core/scene.schema.json"],
    outputOptions: { chunkFileNames: "library/[name]-[hash].js" },
  },
  { ...shared, entry: entries(".d.ts"), dts: { dtsInput: true, oxc: true } },
  // Apart from the libraries, so that it starts from as few files as possible.
  {
    ...shared,
    entry: { cli: "apps/cli/dist/main.js" },
    outputOptions: {
      chunkFileNames: "cli/[name]-[hash].js",
      codeSplitting: { groups: [{ name: "start", tags: ["$initial"] }] },
    },
  },
]);
