import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { run } from "./project.ts";

export const BUNDLER_PACKAGES = ["esbuild@0.28", "webpack@5", "webpack-cli@6"];

const pageFor = (script: string) => `<!doctype html><script type="module" src="${script}"></script>`;

/** Each builds `entry` of `app` into a site in `out`, with no configuration to speak of, and gives its warnings. */
export const BUNDLERS = {
  async Vite(app: string, entry: string, out: string) {
    const warnings: string[] = [];
    writeFileSync(join(app, "index.html"), pageFor(`./${entry}`));
    await build({
      root: app,
      configFile: false,
      logLevel: "error",
      build: { outDir: out, rollupOptions: { onwarn: ({ message }) => void warnings.push(message) } },
    });
    return warnings.join("\n");
  },
  async esbuild(app: string, entry: string, out: string) {
    const flags = [
      "--bundle",
      "--minify",
      "--splitting",
      "--format=esm",
      "--log-level=warning",
      `--outdir=${out}`,
    ];
    const entries = entry === "main.js" ? [entry, "worker.js"] : [entry];
    const { stderr } = await run(app, "npx", "--no", "--", "esbuild", ...entries, ...flags);
    writeFileSync(join(out, "index.html"), pageFor(entry));
    return stderr;
  },
  async webpack(app: string, entry: string, out: string) {
    const flags = ["--mode=production", "--no-performance-hints", "--stats=errors-warnings", "-o", out];
    const { stdout } = await run(app, "npx", "--no", "--", "webpack", `./${entry}`, ...flags);
    writeFileSync(join(out, "index.html"), pageFor("main.js"));
    return stdout.trim().replace(/^webpack compiled successfully$/, "");
  },
};
