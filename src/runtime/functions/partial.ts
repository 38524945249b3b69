import type { DeepPartial } from "../core/types.js";

/** Stands for a `T` of which the test needs only these fields. */
export function partial<T>(fields: NoInfer<DeepPartial<T>>): T {
  return fields as T;
}
