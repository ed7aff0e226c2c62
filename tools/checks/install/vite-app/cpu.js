import { cpuBackend } from "@splinaltap/backend-cpu";
import { sampleOn } from "./sample.js";

await sampleOn(cpuBackend());
