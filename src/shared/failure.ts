import { error, type Place, type Problem } from "./problems.js";

/** A problem that is thrown, because the step that met it cannot go on. */
export class Failure extends Error {
  constructor(
    readonly place: Place | undefined,
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }

  get problem(): Problem {
    return error(this.place, this.message, this.fix);
  }
}

export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

/** An exception that no stage turned into a problem. Only a bug gets a stack trace, for its report. */
export function unexpected(cause: unknown): Problem {
  if (cause instanceof Failure) return cause.problem;
  if (cause instanceof Error && "syscall" in cause) return error(undefined, cause.message);
  return error(undefined, "This is a bug in mocker.", (cause instanceof Error && cause.stack) || String(cause));
}
