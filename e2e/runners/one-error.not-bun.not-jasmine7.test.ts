// These need a runner that shows a hook the errors of its test.
import assert from "node:assert/strict";
import { arg } from "mocker-ts";
import { MockPayments } from "./kit.js";
import { describe, test } from "./runner.js";

describe("an error that reaches the test", () => {
  test("fails /^(?!(.*Unexpected call){2}).*Unexpected call: Payments.open/: a call that failed the test, once", () => {
    new MockPayments().open();
  });
  test("fails /^[^\\n]*Unexpected call: Payments.open(?!.*MockError).*same cause:\\s+Missing call: Payments.charge.1.  set at [^\\n]+\\s+Missing call: Payments.close/: what followed is a note", () => {
    const payments = new MockPayments();
    payments.EXPECT().charge(1).returns("ok");
    payments.EXPECT().close();
    payments.open();
  });
  test("fails /wrong amount/ /^(?!.*caught it)/: it reaches the test, and is shown once", () => {
    const payments = new MockPayments();
    payments.EXPECT().charge(arg.any()).returns("ok").run((amount) => assert.equal(amount, 1, "wrong amount"));
    payments.charge(2);
  });
});
