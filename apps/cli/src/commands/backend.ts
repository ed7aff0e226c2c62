import { BackendManager } from "@splinaltap/core";
import type { Flags } from "../arguments/flags.ts";
import type { Terminal } from "../terminal.ts";
import { aligned } from "./aligned.ts";

async function list(): Promise<string[]> {
  const rows = (await BackendManager.list()).map(async ({ name, description, available, reason }) => {
    const isEmulated = available && (await BackendManager.getBackend(name)).hardware === "software";
    const status = available ? `available${isEmulated ? " (software)" : ""}` : "unavailable";
    return [`${name === BackendManager.current ? "*" : " "} ${name}`, status, reason ?? description];
  });
  return aligned(await Promise.all(rows));
}

async function describe(): Promise<string[]> {
  const { name, details, ...traits } = await BackendManager.describe();
  return aligned(
    Object.entries({ backend: name, ...traits, ...details }).map(([key, value]) => [
      `${key}:`,
      String(value),
    ]),
  );
}

/** `--backend` with nothing to sample. The name that it was given is the current one by now. */
export async function backend(flags: Flags, terminal: Terminal): Promise<void> {
  const [word] = Array.isArray(flags.backend) ? flags.backend : [];
  if (word === "ls") return terminal.print(await list());
  if (word === undefined && BackendManager.current === "best") return terminal.print(["best"]);
  const choice = BackendManager.current === "best" ? await BackendManager.choose() : undefined;
  const { name, notice } = choice?.backend ?? (await BackendManager.getBackend());
  if (notice) terminal.warn(notice);
  await terminal.print(word === "info" ? await describe() : [name]);
  if (choice) terminal.note(choice.reason);
  if (word !== undefined && word !== "info") {
    terminal.note(
      `--backend holds for one run. For every run, set SPLINALTAP_BACKEND=${BackendManager.current}.`,
    );
  }
}
