import { recordsOf } from "../calls/expectation.js";
import { putInOrder } from "../calls/order.js";
import type { AnyExpectation } from "../core/types.js";

/** Each expectation comes after the one before it, whichever mocks they are of. */
export function inOrder(...expectations: AnyExpectation[]): void {
  putInOrder(recordsOf(expectations, inOrder), inOrder);
}
