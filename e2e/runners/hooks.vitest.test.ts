import { lenient } from "mocker-ts";
import { ann, MockConfig, MockPayments, MockUserRepository } from "./kit.js";
import { expect, onTestFinished, test } from "./runner.js";

test("passes: verification waits for an onTestFinished from before the mock", () => {
  onTestFinished(() => payments.close());
  const payments = new MockPayments();
  payments.EXPECT().close().once();
});

const withFixture = test.extend<{ payments: MockPayments }>({
  payments: async ({}, use) => {
    const payments = new MockPayments();
    payments.EXPECT().close().once();
    await use(payments);
    payments.close();
  },
});
withFixture("passes: and for a fixture's teardown", ({ payments }) => void payments);

test("passes: the toHaveReturned and toHaveResolved families", async () => {
  const users = lenient(new MockUserRepository());
  users.EXPECT().findByEmail("ann").resolves(ann);
  users.count();
  await users.findByEmail("ann");
  expect(users.count).toHaveReturnedWith(0);
  expect(users.findByEmail).toHaveResolvedWith(ann);
  expect(users.count).toHaveBeenCalledBefore(users.findByEmail as never);
});
test("fails /^(?!.*Unexpected read)/: a failed toEqual reads no property", () => {
  expect(new MockConfig()).toEqual({ region: "eu" });
});
