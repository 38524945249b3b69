import { error, type Problem } from "../shared/problems.js";

/** An exception that no stage turned into a problem. Only a bug gets a stack trace, for its report. */
export function unexpected(cause: unknown): Problem {
  if (cause instanceof Error && "syscall" in cause) return error(undefined, cause.message);
  return error(undefined, "This is a bug in mocker.", (cause instanceof Error && cause.stack) || String(cause));
}
