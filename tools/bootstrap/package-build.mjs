import { fileURLToPath } from "node:url";

/** The tsdown settings that every package shares: ESM with types, dependencies left external. */
export function packageBuild(overrides) {
  return {
    format: "esm",
    platform: "neutral",
    target: "es2023",
    dts: { oxc: true },
    tsconfig: fileURLToPath(new URL("../../tsconfig.base.json", import.meta.url)),
    deps: { neverBundle: [/^node:/] },
    fixedExtension: false,
    logLevel: "warn",
    ...overrides,
  };
}
