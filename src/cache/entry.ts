import { digest } from "./digest.js";
import { type Reusable, review, type Trace } from "./review.js";
import type { Store } from "./stores.js";

interface Stored<T> {
  result: T;
  trace: Trace;
  /** A digest of the variables' values, which may be secrets. */
  values: string;
}

export interface Lookup<T> {
  /** Present where the whole result stands. `known` are the files that its run read. */
  hit?: { result: T; trace: Trace; known: ReadonlySet<string> };
  /** Why it does not. */
  miss?: string;
  reusable?: Reusable;
}

/** The last result of one request. */
export class CacheEntry<T> {
  constructor(
    private readonly store: Store,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  read(): Lookup<T> {
    const { text, miss } = this.store.read();
    if (text === undefined) return { miss };
    const { result, trace, values }: Stored<T> = JSON.parse(text);
    if (values !== this.valuesOf(trace.variables)) return { miss: "an environment variable changed" };
    const known = new Set(Object.keys(trace.snapshot.files));
    const { changed, reusable } = review(trace);
    if (changed !== undefined) return { miss: `${changed} changed`, reusable };
    return { hit: { result, trace, known }, reusable };
  }

  write(result: T, trace: Trace): void {
    this.store.write(JSON.stringify({ result, trace, values: this.valuesOf(trace.variables) } satisfies Stored<T>));
  }

  private valuesOf(variables: readonly string[]): string {
    const own = Object.keys(this.env).filter((name) => name.startsWith("MOCKERY_"));
    return digest(JSON.stringify([...variables, ...own.sort()].map((name) => [name, this.env[name]])));
  }
}
