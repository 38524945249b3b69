import assert from "node:assert/strict";
import { arg, calls, reset, verify } from "mocker-ts";
import { ann, MockBus, MockConfig, MockNotify, MockPayments, MockUserRepository, matches, refused, swallow } from "./kit.js";
import { afterEach, beforeEach, describe, test } from "./runner.js";

describe("what the end of a test reports", () => {
  test("fails /^(?!(.*Unexpected call){2}).*Unexpected call: Payments.open/: a call that was caught many times, once", () => {
    const payments = new MockPayments();
    for (let attempt = 0; attempt < 50; attempt++) swallow(() => payments.open());
  });
  test("fails /Unexpected call: Payments.charge/ /^(?!.*Missing call)/ /@+2/: a missing call is folded into the call that nearly met it", () => {
    const payments = new MockPayments();
    payments.EXPECT().charge(5).returns("ok");
    swallow(() => payments.charge(6));
  });
  test("fails /no answer/ /@+2/: the expectation that lacks an answer", () => {
    const payments = new MockPayments();
    payments.EXPECT().status();
    swallow(() => payments.status());
  });
  test("fails /Unexpected read: Config.region/: a caught read of a property", () => {
    const config = new MockConfig();
    swallow(() => config.region);
  });
  test("fails /Missing call: Notify/ /@+1/: a missing call of a function", () => {
    new MockNotify().EXPECT()("hello");
  });
  test("fails /Unexpected call: Bus.send/: a call with a cycle, a bigint and a mock in it", () => {
    const message: Record<string, unknown> = { size: 1n, config: new MockConfig() };
    message.self = message;
    new MockBus().send(message);
  });
  test("passes: what verify took is not reported again", () => {
    const payments = new MockPayments();
    payments.EXPECT().open();
    swallow(() => verify(payments));
  });
  test("passes: the stack starts in this file", () => {
    // Without `void`, Bun's engine would keep no frame for an arrow that ends in a call.
    const bus = new MockBus();
    const frames = (error: Error) => error.stack?.split("\n").filter((line) => line.startsWith("    at ")) ?? [];
    assert.match(frames(refused(bus, () => void [1].map(bus.format)))[0] ?? "", /ends\.test\.ts/);
    bus.EXPECT().send(1);
    assert.match(frames(swallow(() => void verify(bus)))[0] ?? "", /ends\.test\.ts/);
  });
});

describe("the defaults of a shared mock", () => {
  const users = new MockUserRepository();
  const config = new MockConfig();
  const stub = users.EXPECT().count().returns(1).atMost(1);
  beforeEach(() => void users.EXPECT().save(ann).maybe());
  afterEach(() => void users.save(ann));

  test("passes: a test uses up a stub, changes it, and sets up optional members", () => {
    assert.equal(users.count(), 1);
    stub.returns(2);
    config.EXPECT().flush().maybe();
    config.EXPECT().label().returns("mine").maybe();
  });
  test("passes: a test resets it", () => {
    reset(users);
    users.EXPECT().save(ann);
    refused(config, () => config.region);
  });
  test("passes: the next finds it as it was", () => {
    assert.deepEqual([users.count(), calls(users.save), "flush" in config, "label" in config], [1, [], false, false]);
  });
});

test("passes: values from the platform, whose realm is another under Jest", () => {
  matches(new URL("https://example.com/a"), [new URL("https://example.com/a")], [new URL("https://example.com/b")]);
  matches(new Headers({ a: "1" }), [new Headers({ A: "1" })], [new Headers({ a: "2" })]);
  matches(Buffer.from("a"), [Buffer.from("a")], [Buffer.from("b")]);
  matches({ type: "Buffer", data: [97] }, [Buffer.from("a").toJSON()]);
  matches(arg.instanceOf(TypeError), [swallow(() => Buffer.from(1 as never))], [new Error()]);
});
