import { webgpuBackend } from "@splinaltap/backend-webgpu";
import { sampleOn } from "./sample.js";

await sampleOn(webgpuBackend());
