import { globalState } from "../core/global-state.js";
import { setOwn } from "../core/mock-object.js";
import { sharedKey } from "../core/singletons.js";
import { isObject } from "../core/values.js";

/** The first place where a value is not what was wanted. */
export interface Difference {
  /** Such as `.items[0].name`; empty for the value itself. */
  readonly path: string;
  readonly want: unknown;
  readonly got: unknown;
  /** A matcher's own words for `got`. */
  readonly describeGot?: ((got: unknown) => string) | undefined;
  /** What the two values alone would not tell the reader. */
  readonly note?: string | undefined;
  /** Set where a user's code threw, so that nothing is known of the value. */
  readonly thrown?: { readonly error: unknown } | undefined;
}

/** The difference where a user's code threw. */
export function threw(want: unknown, got: unknown, error: unknown): Difference {
  globalState.lastThrown = { error };
  return { path: "", want, got, thrown: globalState.lastThrown };
}

/** A value that `arg.into` adds to its list, if the expectation takes the call. */
export type Capture = readonly [list: unknown[], asPassed: () => unknown];

/** The item is a getter, since the code under test may still change the value. */
export function addCapture([list, asPassed]: Capture): void {
  const index = list.length;
  if (!isObject(asPassed())) list.push(asPassed());
  else {
    const set = (value: unknown): void => setOwn(list, index, value);
    Object.defineProperty(list, index, { get: asPassed, set, enumerable: true, configurable: true });
  }
}

/** What a matcher may ask of the comparison that it is part of. */
export interface Comparer {
  /**
   * With `isPartial`, a plain object in `want` names only some of the properties. Inside `like`, that is the default.
   * The `ignored` properties of the two values themselves are not compared.
   */
  attempt(want: unknown, got: unknown, isPartial?: boolean, ignored?: readonly PropertyKey[]): Difference | undefined;
  /** Whether each of `want` has its own match in `got`, and none is left. */
  pairUp(want: readonly unknown[], got: readonly unknown[]): boolean;
  capture(capture: Capture): void;
}

export interface MatcherRule {
  describe(): string;
  test(got: unknown, comparer: Comparer): boolean | Difference;
  /** It stands for all the remaining arguments. */
  readonly isRest?: true;
  /** A value like those that it accepts, by which to tell how near a miss was. */
  readonly sample?: unknown;
  /** Its `sample` names only some of the properties. */
  readonly isPartial?: true;
  /** Set where it accepts every value, or every value of a type. */
  readonly accepts?: "anything" | "type";
}

export const RULE = sharedKey("matcher");

export function ruleOf(value: unknown): MatcherRule | undefined {
  if (typeof value !== "object" || value === null || !(RULE in value)) return undefined;
  const rule = (value as Record<symbol, MatcherRule | undefined>)[RULE];
  // Another library's Proxy may claim to have every key.
  return typeof rule === "object" ? rule : undefined;
}
