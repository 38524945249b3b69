import type { AnyExpectation } from "../core/types.js";
import { recordsOf } from "../expectations/expectation-builder.js";
import { putInOrder } from "../expectations/order.js";

/** Each expectation comes after the one before it, whichever mocks they are of. */
export function inOrder(...expectations: AnyExpectation[]): void {
  putInOrder(recordsOf(expectations, inOrder), inOrder);
}
