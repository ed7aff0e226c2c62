import { packageBuild } from "../../tools/bootstrap/package-build.mjs";
import { inlineCholesky } from "./bundling/inline-cholesky.js";

export default packageBuild({ entry: ["src/index.ts", "src/internal.ts"], plugins: [inlineCholesky()] });
