import { lenient } from "mocker-ts";
import { MockPayments } from "./kit.js";
import { expect, test, tools } from "./runner.js";

test("passes: Vitest orders a method and one of its own spies", () => {
  const [payments, first, last] = [lenient(new MockPayments()), tools.fn(), tools.fn()];
  first();
  payments.open();
  last();
  expect(first).toHaveBeenCalledBefore(payments.open);
  expect(payments.open).toHaveBeenCalledBefore(last);
});
