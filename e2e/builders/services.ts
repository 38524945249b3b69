import type { Money, Repo } from "./values.js";

interface Clock {
  now(): Date;
}

interface User {
  id: string;
  name: string;
}

export class Bare {}

export class Store<T extends { id: string }, Unused = never> {
  readonly held: unknown[];
  constructor(repo: Repo<T>, clock: Clock, subject: string, limit?: Money, ...rest: Unused[]) {
    this.held = [repo, clock, subject, limit, rest];
  }
}

export class Users extends Store<User> {}

export async function connect(deps: {
  clock?: Clock;
  fetch: typeof fetch;
  "base-url": URL;
  retries?: number;
}): Promise<string> {
  return deps["base-url"].href;
}

export function pick<const T extends { id: string }>(repo: Repo<T>, log: Pick<Console, "warn"> | null): T | undefined {
  log?.warn("picking");
  return repo.find("1");
}
