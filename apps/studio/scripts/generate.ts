// Writes the page as a module, so that whatever bundles this package carries the page too.
import { mkdirSync, writeFileSync } from "node:fs";
import { bundlePage } from "./bundle.ts";

const folder = new URL("../src/generated/", import.meta.url);
const page = await bundlePage({ minify: true });
mkdirSync(folder, { recursive: true });
writeFileSync(new URL("page.ts", folder), `export const page: string = ${JSON.stringify(page)};\n`);
