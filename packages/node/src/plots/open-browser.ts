import { spawn } from "node:child_process";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fileError } from "../files/file-error.ts";
import { writeAtomic } from "../files/write-atomic.ts";

/** A launcher that has not failed after this long is taken to be the browser itself. */
const PATIENCE_MS = 1500;

/** Whether a window that this process opened would appear before its user. */
export function hasDisplay(
  platform: string = process.platform,
  env: NodeJS.ProcessEnv = process.env,
): boolean {
  if (env.BROWSER) return env.BROWSER !== "none";
  if (platform === "darwin" || platform === "win32") return !env.SSH_CONNECTION && !env.CI;
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** The program and arguments that open `url`. No shell reads them. */
export function browserCommand(
  url: string,
  platform: string = process.platform,
  env: NodeJS.ProcessEnv = process.env,
): string[] {
  if (env.BROWSER) return [env.BROWSER, url];
  if (platform === "win32") return ["rundll32", "url.dll,FileProtocolHandler", url];
  return [platform === "darwin" ? "open" : "xdg-open", url];
}

/** Opens `url` in the user's browser, or in the program that `BROWSER` names. False if it could not. */
async function openInBrowser(url: string): Promise<boolean> {
  if (!hasDisplay()) return false;
  const [program, ...args] = browserCommand(url);
  const child = spawn(program, args, { stdio: "ignore", detached: true });
  let timer: NodeJS.Timeout | undefined;
  const opened = await new Promise<boolean>((settle) => {
    timer = setTimeout(settle, PATIENCE_MS, true);
    child.once("error", () => settle(false)).once("exit", (code) => settle(code === 0));
  });
  clearTimeout(timer);
  child.unref();
  return opened;
}

/** Writes a page to a temporary folder and opens it. It stays there: the browser may outlive this process. */
export async function openPage(name: string, page: string): Promise<{ path: string; opened: boolean }> {
  const folder = await mkdtemp(join(tmpdir(), "splinaltap-")).catch((error) => {
    throw fileError("write", join(tmpdir(), name), error);
  });
  const path = join(folder, name);
  await writeAtomic(path, page);
  return { path, opened: await openInBrowser(pathToFileURL(path).href) };
}
