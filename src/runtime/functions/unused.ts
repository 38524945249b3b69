import { makePlaceholder } from "../answers/placeholder.js";
import { callerSite, placeOf } from "../core/site.js";
import type { MockOptions } from "../core/types.js";
import { findOwnership } from "../runners/ownership.js";

/**
 * Stands for a dependency that the test does not touch. The code may store it and pass it on. Any other use fails the
 * test.
 *
 * @example
 * const signUp = new SignUp(users, unused());
 */
export function unused<T>(options?: MockOptions): T {
  const site = callerSite();
  return makePlaceholder({
    label: "an unused() value",
    isDependency: true,
    test: findOwnership("unused", undefined, options, unused).owner,
    advice: () => [`It was made at ${placeOf(site)}. Since the code needs it, pass a mock or a real value there.`],
  });
}
