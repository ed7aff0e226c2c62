// The script of the page on which Chromium runs the suite.
import { cpuBackend } from "@splinaltap/backend-cpu";
import { gpujsBackend } from "@splinaltap/backend-gpujs";
import { webgpuBackend } from "@splinaltap/backend-webgpu";
import type { Backend, BackendProvider } from "@splinaltap/core";
import { suite } from "./suite.ts";

const PROVIDERS: Readonly<Record<string, () => BackendProvider>> = {
  cpu: cpuBackend,
  webgpu: webgpuBackend,
  gpujs: gpujsBackend,
};

let backend: Backend;

Object.assign(globalThis, {
  async start(name: string): Promise<object> {
    backend = await PROVIDERS[name]().create({ byName: true });
    return { ...backend.details, notice: backend.notice };
  },
  check: (name: string) => suite.find((check) => check.name === name)?.run(backend) ?? Promise.reject(name),
  stop: () => backend.dispose(),
});
