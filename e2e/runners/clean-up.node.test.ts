import assert from "node:assert/strict";
import { reset } from "mocker-ts";
import { MockPayments } from "./kit.js";
import { test } from "./runner.js";

test("fails /Payments.open/: reset in t.after", (t) => {
  const payments = new MockPayments();
  t.after(() => reset(payments));
  payments.EXPECT().open();
});

test("fails /Payments.open/: reset after each subtest", async (t) => {
  const payments = new MockPayments();
  t.afterEach(() => reset(payments));
  await t.test("subtest", () => void payments.EXPECT().open());
});

test("passes: reset in a teardown that runs last to first hides nothing", () => {
  const hooks: (() => void)[] = [];
  const context = { teardown: (hook: () => void) => void hooks.unshift(hook) };
  const payments = new MockPayments({}, { test: context });
  context.teardown(() => reset(payments));
  payments.EXPECT().open();
  assert.throws(() => hooks.map((hook) => hook()), /Payments.open/);
});
