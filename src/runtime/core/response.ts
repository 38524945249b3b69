import type { Site } from "./site.js";

export type Action = (...args: unknown[]) => unknown;

export interface Answer {
  readonly kind: "returns" | "throws" | "resolves" | "rejects" | "runs";
  readonly value: unknown;
}

/** What an expectation or a stub does with a call. */
export interface Response {
  readonly answer: Answer | undefined;
  /** They run before the answer. */
  readonly effects: readonly Action[];
}

export const NO_RESPONSE: Response = { answer: undefined, effects: [] };

export function give({ kind, value }: Answer, self: unknown, args: readonly unknown[]): unknown {
  switch (kind) {
    case "returns":
      return value;
    case "throws":
      throw value;
    case "resolves":
      return Promise.resolve(value);
    case "rejects":
      return Promise.reject(value);
    case "runs":
      return Reflect.apply(value as Action, self, args);
  }
}

/** One stub. Its fields are replaced, never changed in place, so a shallow copy can restore it. */
export class StubRecord {
  /** One for each call in turn. The last repeats. */
  responses: readonly Response[] = [NO_RESPONSE];
  taken = 0;

  constructor(readonly site: Site) {}

  next(): Response {
    return this.responses[Math.min(this.taken, this.responses.length - 1)] as Response;
  }
}
