import { packageBuild } from "../../tools/bootstrap/package-build.mjs";

// Before version 6, TypeScript has no GPUDevice of its own.
const banner = { dts: '/// <reference types="@webgpu/types" />' };

export default packageBuild({ entry: ["src/index.ts"], banner });
