export { type CpuBackendOptions, cpuBackend } from "./backend.ts";
