import type { WhenAsync } from "../core/hints.js";
import type { NoInfer } from "../core/no-infer.js";
import type { PartialValue } from "../core/value-types.js";

/**
 * Stands for a `T` of which the test needs only these fields. The others are `undefined`.
 *
 * @example
 * stub(users.find).resolves(partial({ name: "Ann" }));
 */
export function partial<T>(fields: NoInfer<PartialValue<T> | WhenAsync<T>>): T {
  return fields as T;
}
