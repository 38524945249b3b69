import type { AnyExpectation } from "../core/types.js";
import { recordsOf } from "../expectations/expectation-builder.js";
import { putInOrder } from "../expectations/order.js";

/**
 * Requires the calls to come in this order. The expectations may be of different mocks.
 *
 * @example
 * inOrder(users.EXPECT().save(ann), mailer.EXPECT().send(ann.email, "Welcome"));
 */
export function inOrder(...expectations: AnyExpectation[]): void {
  putInOrder(recordsOf(expectations, inOrder), inOrder);
}
