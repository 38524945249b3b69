import type { Target } from "../../model/targets.js";
import { Failure } from "../../shared/failure.js";

/**
 * Runs work that recurses over a target's types. A stack overflow may cut a request to the compiler in half, so it ends
 * the run, and not only this target's mock.
 */
export function unlessTooDeep<T>({ name, place }: Pick<Target, "name" | "place">, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof RangeError && cause.message.includes("call stack"))) throw cause;
    const fix = "Give the inner part of the type a name of its own, or leave this type out of the config.";
    throw new Failure(place, `${name} cannot be mocked: a type in it is nested too deeply.`, fix);
  }
}
