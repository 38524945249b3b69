import { reset } from "mocker-ts";
import { MockPayments } from "./kit.js";
import { beforeEach, describe, onTestFinished, test } from "./runner.js";

test("fails /Payments.open/: reset in onTestFinished", () => {
  const payments = new MockPayments();
  onTestFinished(() => reset(payments));
  payments.EXPECT().open();
});

describe("a beforeEach that returns its clean-up", () => {
  let payments: MockPayments;
  beforeEach(() => {
    payments = new MockPayments();
    return () => reset(payments);
  });
  test("fails /Payments.open/: reset in what beforeEach returned", () => void payments.EXPECT().open());
  test("passes: in the body of each repeat, reset forgets", { repeats: 2 }, () => {
    payments.EXPECT().open();
    reset(payments);
  });
  let repeats = 0;
  test("fails /Payments.open/: reset after a later repeat", { repeats: 1 }, () => {
    if (repeats++ > 0) payments.EXPECT().open();
  });
});

const withFixture = test.extend<{ payments: MockPayments }>({
  payments: async ({}, use) => {
    const payments = new MockPayments();
    await use(payments);
    reset(payments);
  },
});
withFixture("fails /Payments.open/: reset in a fixture's teardown", ({ payments }) => void payments.EXPECT().open());
