import { packageBuild } from "../../tools/bootstrap/package-build.mjs";

export default packageBuild({ entry: ["src/main.ts"], dts: false });
