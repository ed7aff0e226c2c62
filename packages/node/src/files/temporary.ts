import { rmSync } from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const pending = new Set<string>();

function removeAll(): void {
  for (const path of pending) rmSync(path, { force: true });
}

function onSignal(signal: NodeJS.Signals): void {
  // A program with a handler of its own decides whether to stop; if it does, the exit hook tidies up.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  listen("off");
  process.kill(process.pid, signal);
}

function listen(mode: "prependListener" | "off"): void {
  const events: NodeJS.EventEmitter = process;
  events[mode]("exit", removeAll);
  for (const signal of SIGNALS) events[mode](signal, onSignal);
}

/** Runs `work`, and removes whatever is left at `path` when it ends, fails or is interrupted. */
export async function withTemporary(path: string, work: () => Promise<void>): Promise<void> {
  if (pending.size === 0) listen("prependListener");
  pending.add(path);
  try {
    await work();
  } finally {
    pending.delete(path);
    if (pending.size === 0) listen("off");
    rmSync(path, { force: true });
  }
}
