import type { MockOptions } from "../core/types.js";
import type { Injector } from "./format.js";

/** The options of a harness whose subject uses Angular's `inject()`. */
export interface InjectingOptions extends MockOptions {
  /**
   * Provides the tokens that the harness does not, such as those of `effect()`.
   *
   * @example
   * new CartHarness({}, { injector: TestBed.inject(Injector) });
   */
  readonly injector?: Injector | undefined;
}

/** What a harness takes. `Given` is inferred from the argument, and may have no key that `Dependencies` lacks. */
export type Exactly<Dependencies, Given> = Dependencies &
  Given &
  Record<Exclude<keyof Given, keyof Dependencies>, never>;

/** The harness, where a dependency that was given in place of a mock has the type that it was given with. */
export type WithGiven<Harness, Given> = {
  [K in keyof Harness]: K extends keyof Given ? (Given[K] extends Harness[K] ? Harness[K] : Given[K]) : Harness[K];
};

/** It makes `never`, so that it is assignable to the constructor type that a generated file spells. */
export type HarnessConstructor = new (given?: unknown, options?: InjectingOptions) => never;
