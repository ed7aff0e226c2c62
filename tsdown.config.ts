// The one-install distribution: the built workspace packages bundled together, third parties left external.

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync } from "node:fs";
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

function addLauncher(): void {
  // The launcher runs this chunk as a script, in which import() fails.
  if (/await import\(/.test(readFileSync("dist/cli/start.cjs", "utf8"))) {
    throw new Error("Code that loads at the command's start may import only workspace modules lazily.");
  }
  copyFileSync("tools/bootstrap/launcher.cjs", "dist/cli.cjs");
  const env = { ...process.env, SPLINALTAP_WRITE_CODE_CACHE: "1", SPLINALTAP_BACKEND: "cpu" };
  execFileSync(process.execPath, ["dist/cli.cjs", "--knots", "0:0", "0.5:t", "1:0", "--samples", "3"], {
    env,
  });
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
    entry: { ...entries(".js"), "library/render": "packages/plot/dist/chart/render.js" },
    copy: ["packages/core/scene.schema.json"],
    outputOptions: { chunkFileNames: "library/[name]-[hash].js" },
  },
  { ...shared, entry: entries(".d.ts"), dts: { dtsInput: true, oxc: true } },
  // The command is CommonJS, which Node starts a third sooner than a module.
  {
    ...shared,
    format: "cjs",
    platform: "node",
    entry: { "cli/main": "apps/cli/dist/main.js" },
    deps: { alwaysBundle: ["commander"], onlyBundle: false },
    copy: [{ from: "apps/cli/node_modules/commander/LICENSE", to: "dist/cli", rename: "commander-LICENSE" }],
    plugins: [
      {
        // The parts of ECharts are modules only, so the command borrows the library's renderer.
        name: "library-renderer",
        resolveId: (id) =>
          id.endsWith("/chart/render.js") ? { id: "../library/render.js", external: "absolute" } : null,
      },
    ],
    outputOptions: {
      chunkFileNames: ({ name }) => (name === "start" ? "cli/start.cjs" : "cli/[name]-[hash].cjs"),
      codeSplitting: { groups: [{ name: "start", tags: ["$initial"] }] },
    },
    onSuccess: addLauncher,
  },
]);
