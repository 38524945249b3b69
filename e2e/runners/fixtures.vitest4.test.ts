// Vitest tears down a fixture that `aroundEach` uses after that hook has ended.
import { MockPayments, pause, swallow } from "./kit.js";
import { test as base } from "./runner.js";

let tearDown = (payments: MockPayments) => payments.close();
const test = base.extend<{ payments: MockPayments }>({
  async payments({}, use) {
    const payments = new MockPayments();
    payments.EXPECT().close().once();
    await use(payments);
    // Long enough for Vitest to send a progress report meanwhile.
    await pause(120);
    const action = tearDown;
    tearDown = (next) => next.close();
    action(payments);
  },
});
test.aroundEach((run, { payments: _ }) => run());

test("passes: the teardown meets an expectation", () => {});
test("fails /Missing call: Payments.close/: the teardown misses it", () => {
  tearDown = () => {};
});
test("fails /Unexpected call: Payments.open/: the teardown catches an unexpected call", () => {
  tearDown = (payments) => void [swallow(() => payments.open()), payments.close()];
});
test("skipped: a test that skips itself is not verified", ({ skip, payments }) => {
  payments.EXPECT().open();
  skip();
});
test.fails("passes: test.fails sees what the teardown missed", () => {
  tearDown = () => {};
});

let attempts = 0;
test("passes: what the teardown missed is retried", { retry: 1 }, () => {
  if (attempts++ === 0) tearDown = () => {};
});
