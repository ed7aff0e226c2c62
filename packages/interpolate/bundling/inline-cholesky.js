import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * A bundler plugin that resolves "ml-matrix" to its Cholesky decomposition alone, licence attached.
 * The published package is one CommonJS file that cannot be tree-shaken and takes as long to load as Node to start.
 */
export function inlineCholesky() {
  const root = dirname(createRequire(import.meta.url).resolve("ml-matrix"));
  const source = join(root, "src", "dc", "cholesky.js");
  const storage = fileURLToPath(new URL("dense-matrix.js", import.meta.url));
  const id = "\0ml-matrix/cholesky.js";
  return {
    name: "inline-cholesky",
    resolveId: {
      order: "pre",
      handler: (name, importer) => (name === "ml-matrix" ? id : importer === id ? storage : null),
    },
    load(name) {
      if (name !== id) return null;
      const notice = `/*! CholeskyDecomposition, from ml-matrix.\n\n${readFileSync(join(root, "LICENSE"), "utf8")}*/\n`;
      return readFileSync(source, "utf8").replace("export default class", () => `${notice}export class`);
    },
  };
}
