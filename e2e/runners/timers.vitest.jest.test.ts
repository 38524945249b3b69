import { arg, calls, lenient, satisfied, unused } from "mocker-ts";
import { MockBus, MockConfig, MockNotify, MockPayments, matches } from "./kit.js";
import { afterAll, beforeAll, describe, expect, test, tools } from "./runner.js";

describe("under fake timers", () => {
  const real = new Date(5);
  beforeAll(() => void tools.useFakeTimers());
  afterAll(() => void tools.useRealTimers());

  test("fails /Payments.open/: a call whose timer never fired", () => {
    const payments = new MockPayments();
    payments.EXPECT().open();
    setTimeout(payments.open, 1000);
    tools.clearAllTimers();
  });
  test("passes: a call whose timer did", () => {
    const payments = new MockPayments();
    payments.EXPECT().open().once();
    setTimeout(payments.open, 1000);
    tools.advanceTimersByTime(1000);
  });
  test("fails /Payments.open.*waited 5 ms/: satisfied times out in real time", async () => {
    const payments = new MockPayments();
    payments.EXPECT().open();
    await satisfied(payments, { timeout: 5 });
  });
  test("passes: a faked date is a date", () => {
    matches(real, [new Date(5)], [new Date(6)]);
    matches(arg.instanceOf(Date), [real, new Date()], [5]);
  });
});

test("passes: the runner's matchers take ours, and a mocked function", async () => {
  const notify = lenient(new MockNotify());
  await notify("hello");
  expect(notify).toHaveBeenCalledWith(arg.regex(/^he/));
  expect(notify).not.toHaveBeenCalledWith(arg.regex(/^ho/));
  matches(expect.objectContaining({ at: arg.len(1) }), [{ at: "a" }], [{ at: "ab" }]);
});
test("passes: the runner's matchers may look at a placeholder", () => {
  const bus = lenient(new MockBus());
  const value = unused();
  bus.send(1);
  bus.send({ value });
  expect(bus.send).toHaveBeenCalledWith({ value });
  expect(bus.send).not.toHaveBeenCalledWith({ value: {} });
  expect(() => expect(calls(bus.send)).toEqual([])).toThrow();
});
test("fails /^(?!.*Unexpected read).*Unexpected call: Bus.send/: the runner's matcher reads no mock", () => {
  const bus = new MockBus();
  bus.EXPECT().send(expect.objectContaining({ region: "eu" })).maybe();
  bus.send(new MockConfig());
});
