import { afterEach, describe, expect, onTestFinished, spyOn, test } from "bun:test";
import { arg, lenient } from "mocker-ts";
import { MockBus, MockPayments, matches, pause, swallow } from "./kit.js";

test("passes: Bun's matchers are arguments, take ours, and count as no assertion", () => {
  expect.assertions(1);
  matches({ id: expect.any(String) }, [{ id: "1" }], [{ id: 1 }]);
  matches(expect.objectContaining({ id: arg.regex(/1/) }), [{ id: "1", name: "Ann" }], [{ id: "2" }]);
  matches(arg.like({ tags: expect.not.arrayContaining(["a"]) }), [{ tags: ["b"] }], [{ tags: ["a"] }]);
  expect(1).toBe(1);
});
test("fails /send.Any<String>./: one of them is printed as Bun prints it", () => {
  new MockBus().EXPECT().send(expect.any(String));
});
test("passes: Bun's spy assertions refuse a method, and take what spyOn makes of it", () => {
  const bus = lenient(new MockBus());
  expect(() => expect(bus.send).not.toHaveBeenCalled()).toThrow("must be a mock function");
  spyOn(bus, "send");
  bus.EXPECT().send(1);
  bus.send(1);
  expect(bus.send).toHaveBeenCalledWith(1);
});
test("passes: Bun tells two mocks of one type apart", () => {
  expect(new MockPayments()).not.toEqual(new MockPayments());
});
test("fails /assertion failed in the callback/: Bun's assertion in a callback, though it is caught", () => {
  const bus = new MockBus();
  bus.EXPECT().send(1).run((message) => expect(message).toBe(2));
  swallow(() => bus.send(1));
});
test("passes: the call comes from onTestFinished", () => {
  const payments = new MockPayments();
  payments.EXPECT().close();
  onTestFinished(() => payments.close());
});

describe("a hook that throws", () => {
  const shared = new MockPayments();
  let [isBroken, tries] = [false, 0];
  afterEach(() => {
    if (!isBroken) return;
    isBroken = false;
    throw new Error("broken hook");
  });
  test("fails /broken hook/: the test that it follows", () => {
    shared.EXPECT().open();
    isBroken = true;
  });
  test("fails /Unexpected call: Payments.open/: the next finds a shared mock as it was", () => shared.open());
  const brokenOnce = () => {
    isBroken = ++tries === 1;
    if (!isBroken) new MockPayments().EXPECT().close();
  };
  test("fails /Missing call: Payments.close/: the retry after it is verified", brokenOnce, { retry: 1 });
});

test.concurrent("fails /Use test.serial/: a mock made in a concurrent test", async () => {
  await pause();
  new MockPayments();
});
test.concurrent("passes: one beside it that makes no mock", async () => void (await pause()));
