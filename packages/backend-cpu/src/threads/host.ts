/** The most threads that a job uses unless told otherwise: beyond it, copying results out is the limit. */
const DEFAULT_THREADS = 8;

export interface Thread {
  terminate(): unknown;
}

/** How this platform starts workers. */
export interface ThreadHost {
  readonly threads: number;
  /** Starts a worker that calls the function in `source` with `message`, and does not keep a process alive. */
  start(source: string, message: unknown, onError: (reason: string) => void): Thread;
}

/** A specifier that bundlers cannot see keeps Node's modules out of browser builds. */
async function builtin<Module>(name: string): Promise<Module> {
  return (process.getBuiltinModule?.(name) ??
    import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as Module;
}

async function nodeHost(): Promise<ThreadHost> {
  const os = await builtin<typeof import("node:os")>("node:os");
  const { Worker } = await builtin<typeof import("node:worker_threads")>("node:worker_threads");
  return {
    threads: Math.min(os.availableParallelism(), DEFAULT_THREADS),
    start(source, workerData, onError) {
      const script = `import { workerData } from "node:worker_threads"; (${source})(workerData);`;
      const url = new URL(`data:text/javascript,${encodeURIComponent(script)}`);
      // Loaders and preloads of the main thread would only slow a worker's start.
      const worker = new Worker(url, { workerData, execArgv: [], env: {} });
      worker.on("error", (error) => onError(error.message)).unref();
      return worker;
    },
  };
}

function browserHost(): ThreadHost {
  return {
    threads: Math.min(navigator.hardwareConcurrency, DEFAULT_THREADS),
    start(source, message, onError) {
      const script = `onmessage = ({ data }) => (${source})(data);`;
      const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      const worker = new Worker(url);
      URL.revokeObjectURL(url);
      worker.onerror = (event) => onError(event.message ?? "the page does not allow blob: workers");
      worker.postMessage(message);
      return worker;
    },
  };
}

/** The host, or why there is none. */
export async function findThreadHost(): Promise<ThreadHost | string> {
  if (globalThis.process?.versions?.node) return nodeHost();
  if (typeof Worker !== "function") return "this platform has no workers";
  return globalThis.crossOriginIsolated ? browserHost() : "the page is not cross-origin isolated";
}
