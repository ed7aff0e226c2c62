export { realpath } from "node:fs/promises";
export { openPage } from "../plots/open-browser.ts";
export { parseSolver, readBytes, readStream } from "./load.ts";
export { encodeSolver } from "./save.ts";
export { writeAtomic } from "./write-atomic.ts";
