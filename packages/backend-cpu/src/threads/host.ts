import { IS_NODE } from "../platform.ts";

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

/** Node's modules, loaded only when needed and in a way that keeps them out of browser bundles. */
async function nodeHost(): Promise<ThreadHost> {
  const loader = ["node", "module"].join(":");
  const load: typeof process.getBuiltinModule =
    process.getBuiltinModule ??
    (await import(/* @vite-ignore */ /* webpackIgnore: true */ loader)).createRequire(process.execPath);
  let cores: number | undefined;
  return {
    get threads(): number {
      cores ??= load("node:os").availableParallelism();
      return Math.min(cores, DEFAULT_THREADS);
    },
    start(source, workerData, onError) {
      const { Worker } = load("node:worker_threads");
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
  if (IS_NODE) return nodeHost();
  if (typeof Worker !== "function") return "this platform has no workers";
  return globalThis.crossOriginIsolated ? browserHost() : "the page is not cross-origin isolated";
}
