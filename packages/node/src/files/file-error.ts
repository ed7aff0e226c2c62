import { getSystemErrorMap } from "node:util";
import { InputError } from "@splinaltap/core";

/** A failed system call as an error that names the user's path; any other error is returned as it is. */
export function fileError(action: "read" | "write", path: string, error: unknown): unknown {
  const { code, errno, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall === undefined || errno === undefined) return error;
  const reasons: Record<string, string> = {
    ENOENT: action === "read" ? "there is no such file" : "its folder does not exist",
    EISDIR: "it is a folder",
  };
  const reason = reasons[code ?? ""] ?? getSystemErrorMap().get(errno)?.[1] ?? code;
  return new InputError(`Cannot ${action} ${path}: ${reason}.`, { cause: error });
}
