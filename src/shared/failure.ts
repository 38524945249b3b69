import { error, type Place, type Problem } from "./problems.js";

/** A problem on its way up, from where it is found to the file that it stops. */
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
