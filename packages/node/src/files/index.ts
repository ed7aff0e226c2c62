export { realpath } from "node:fs/promises";
export { openInBrowser } from "../plots/open-browser.ts";
export { fileError } from "./file-error.ts";
export { loadSolver, parseSolver, readStream } from "./load.ts";
export { encodeSolver } from "./save.ts";
export { writeAtomic } from "./write-atomic.ts";
