// Ordinary ways to write a test, which must not turn a failure into a pass.
import assert from "node:assert/strict";
import { arg, inOrder, lenient, reset, verify } from "mocker-ts";
import { MockBus, MockPayments, pause, swallow } from "./kit.js";
import { afterEach, beforeEach, describe, test } from "./runner.js";

/** What `vi.waitFor` and Testing Library's `waitFor` do. */
async function waitFor(check: () => void, tries = 20) {
  for (let left = tries; ; left--) {
    try {
      return check();
    } catch (error) {
      if (left === 0) throw error;
      await pause(2);
    }
  }
}

describe("reset in afterEach", () => {
  let payments: MockPayments;
  beforeEach(() => void (payments = new MockPayments()));
  afterEach(() => reset(payments));
  test("fails /Payments.open/: a missing call, with reset as clean-up", () => {
    payments.EXPECT().open().once();
  });
  test("fails /Payments.close/: a caught unexpected call, with reset as clean-up", () => {
    swallow(() => payments.close());
  });
});

describe("polling verify", () => {
  test("fails /Payments.open/: polling for a call that never comes", async () => {
    const payments = new MockPayments();
    payments.EXPECT().open();
    await waitFor(() => verify(payments));
  });
  test("passes: polling waits for a call that comes", async () => {
    const payments = new MockPayments();
    payments.EXPECT().open();
    let opened = false;
    const later = pause(10).then(() => {
      opened = true;
      payments.open();
    });
    await waitFor(() => verify(payments), 500);
    const wasOpened = opened;
    await later;
    if (!wasOpened) throw new Error("verify passed before the call");
  });
  test("passes: a test that catches verify's error goes on, as before", async () => {
    const payments = new MockPayments();
    payments.EXPECT().open();
    swallow(() => verify(payments));
    await pause();
    verify(payments);
  });
});

describe("a rule that comes after the calls", () => {
  test("fails /Payments/: inOrder, after calls in the other order", () => {
    const payments = new MockPayments();
    const [open, close] = [payments.EXPECT().open(), payments.EXPECT().close()];
    payments.close();
    payments.open();
    inOrder(open, close);
  });
  test("passes: inOrder, after calls in that order", () => {
    const payments = new MockPayments();
    const [open, close] = [payments.EXPECT().open(), payments.EXPECT().close()];
    payments.open();
    payments.close();
    inOrder(open, close);
  });
  test("fails /had already answered/ /@+3/: never(), after lenience took the call", () => {
    const bus = lenient(new MockBus());
    bus.send(1);
    bus.EXPECT().send(1).never();
  });
});

describe("an assertion in a callback", () => {
  test("fails /assertion failed in the callback set at @+2/ /wrong amount/: the code under test catches it", () => {
    const payments = new MockPayments();
    payments.EXPECT().charge(arg.any()).returns("ok").run((amount) => assert.equal(amount, 1, "wrong amount"));
    swallow(() => payments.charge(2));
  });
});

describe("never", () => {
  test("fails /Bus.send/: never with plain values, behind a later matcher", () => {
    const bus = new MockBus();
    bus.EXPECT().send("admin").never();
    bus.EXPECT().send(arg.any());
    bus.send("admin");
  });
  test("passes: plain values override an earlier never with a matcher", () => {
    const bus = new MockBus();
    bus.EXPECT().send(arg.any()).never();
    bus.EXPECT().send("guest");
    bus.send("guest");
  });
});

describe("reset of a shared mock, around each test", () => {
  const payments = new MockPayments();
  beforeEach(() => reset(payments));
  afterEach(async () => {
    await pause();
    reset(payments);
  });
  test("fails /Payments.open/: a missing call of a shared mock, with reset as clean-up", () => void payments.EXPECT().open());
  test("fails /Payments.close/: a caught call of a shared mock, with reset as clean-up", () => void swallow(() => payments.close()));
  test("passes: the next test owes nothing for those", () => {
    payments.EXPECT().open();
    payments.open();
  });
});

describe("one cause, one error", () => {
  test("fails /Another mock of Payments expects this call/ /made at @+2/ /the other at @+1/ /^(?!.*Missing call)/: the call went to another mock", () => {
    const expecting = new MockPayments();
    const used = new MockPayments();
    expecting.EXPECT().open();
    used.open();
  });
  test("fails /Missing call.*went to another mock of Payments/ /made at @+1/ /the other at @+2/: a lenient one took it", () => {
    const expecting = new MockPayments();
    const used = lenient(new MockPayments());
    expecting.EXPECT().open();
    used.open();
  });
});
