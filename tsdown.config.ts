// The one-install distribution: the built workspace packages, bundled with the parts of other packages that they use.

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, realpathSync } from "node:fs";
import { defineConfig } from "tsdown";
import { withLicences } from "./tools/bootstrap/licences.mjs";

/** From each entry to the built module behind it. These run anywhere. */
const portable = {
  core: "packages/core/dist/index",
  lite: "packages/core/dist/lite",
  text: "packages/core/dist/text",
  formats: "packages/formats/dist/index",
  "backend-cpu": "packages/backend-cpu/dist/index",
  "backend-webgpu": "packages/backend-webgpu/dist/index",
  "backend-gpujs": "packages/backend-gpujs/dist/index",
  animate: "packages/animate/dist/index",
  three: "packages/animate/dist/three",
  interpolate: "packages/interpolate/dist/index",
  geometry: "packages/geometry/dist/index",
  grid: "packages/grid/dist/index",
  trajectory: "packages/trajectory/dist/index",
  plot: "packages/plot/dist/index",
};
const browser = "packages/browser/dist/index";
const libraries = {
  index: "packages/node/dist/index",
  browser,
  studio: "apps/studio/dist/index",
  ...portable,
};

/** Modules that get a file of their own. */
const apart = {
  "library/render": "packages/plot/dist/chart/render",
  // esbuild loads at once whatever a used file imports and some lazy part needs. In one file with these, the player
  // would bring the key reduction, which the glTF writer needs.
  "library/animate": portable.animate,
  "library/player": "packages/animate/dist/player/player",
};

/** What the workspace packages have bundled into themselves. */
const prebundled = [realpathSync("packages/core/node_modules/jsonc-parser/package.json")];

function entries(modules: Record<string, string>, extension: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(modules).map(([entry, path]) => [entry + extension.slice(0, -3), path + extension]),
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
  // The library is one build for Node and browsers, so other packages come in the form that needs neither.
  inputOptions: {
    resolve: { mainFields: ["browser", "module", "main"], conditionNames: ["browser", "module", "import"] },
  },
  // ECharts asks this to leave out its own development checks.
  define: { "process.env.NODE_ENV": '"production"' },
  checks: { pluginTimings: false },
  fixedExtension: false,
  dts: false,
  logLevel: "warn",
} as const;

export default defineConfig([
  {
    ...shared,
    entry: entries({ ...apart, ...libraries }, ".js"),
    copy: ["packages/core/scene.schema.json"],
    plugins: [withLicences(undefined, prebundled)],
    outputOptions: { chunkFileNames: "library/[name]-[hash].js" },
  },
  { ...shared, entry: entries(libraries, ".d.ts"), dts: { dtsInput: true, oxc: true } },
  // For pages with no bundler. The folder stands alone.
  {
    ...shared,
    entry: entries({ ...portable, splinaltap: browser }, ".js"),
    outDir: "dist/web",
    minify: true,
    plugins: [withLicences(undefined, prebundled)],
    outputOptions: { chunkFileNames: "parts/[name]-[hash].js" },
  },
  // The command is CommonJS, which Node starts a third sooner than a module.
  {
    ...shared,
    format: "cjs",
    platform: "node",
    entry: { "cli/main": "apps/cli/dist/main.js" },
    plugins: [
      withLicences("cli/THIRD-PARTY-LICENSES.txt", prebundled),
      {
        // These are large, so the command borrows the library's copies.
        name: "borrow-from-library",
        resolveId(id) {
          const borrowed = id.endsWith("/chart/render.js")
            ? "library/render"
            : id === "@splinaltap/studio" && "studio";
          return borrowed ? { id: `../${borrowed}.js`, external: "absolute" } : null;
        },
      },
    ],
    outputOptions: {
      chunkFileNames: ({ name }) => (name === "start" ? "cli/start.cjs" : "cli/[name]-[hash].cjs"),
      codeSplitting: { groups: [{ name: "start", tags: ["$initial"] }] },
    },
    onSuccess: addLauncher,
  },
]);
