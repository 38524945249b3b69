import assert from "node:assert/strict";
import { reset } from "mocker-ts";
import { MockPayments, pause, swallow } from "./kit.js";

const shared = new MockPayments();
Deno.test.afterEach(() => reset(shared));

Deno.test("fails /Missing call: Payments.open/: Deno.test, with reset as clean-up", () => void shared.EXPECT().open());
Deno.test("fails /Missing call: Payments.open/: a test with options", { sanitizeOps: false }, () => {
  new MockPayments().EXPECT().open();
});
const named = (name: string) => Deno.test({ name, fn: () => void new MockPayments().EXPECT().open() });
named("fails /Missing call: Payments.open/: a test that is an object");
Deno.test("fails /^[^\\n]*Unexpected call: Payments.open.*also failed with Error: mine/: the cause leads", () => {
  swallow(() => new MockPayments().open());
  throw new Error("mine");
});

Deno.test("steps", async (t) => {
  const parents = new MockPayments();
  parents.EXPECT().close();
  await t.step("passes: a step meets its parent's expectation", () => parents.close());
  await t.step("fails /Missing call: Payments.open/: a step's own mock", () => void new MockPayments().EXPECT().open());
  await t.step("passes: a step sets up its parent's mock", () => void parents.EXPECT().open().anyTimes());
  await t.step("fails /Unexpected call: Payments.open/: the next step finds that undone", () => {
    swallow(() => parents.open());
  });
  await t.step("fails /Missing call: Payments.open/: reset in a step hides nothing", () => {
    parents.EXPECT().open();
    reset(parents);
  });
  const options = { sanitizeOps: false, sanitizeResources: false, sanitizeExit: false };
  const concurrent = (name: string, fn: (step: object) => Promise<void>) => t.step({ name, fn, ...options });
  await Promise.all([
    concurrent("passes: a concurrent step is asked for its context", async () => {
      await pause();
      assert.match(swallow(() => new MockPayments()).message, /test: t/);
    }),
    concurrent("fails /Missing call: Payments.open/: one that passes its context", async (step) => {
      await pause(20);
      new MockPayments({}, { test: step }).EXPECT().open();
    }),
  ]);
});

const each = (name: string, body: (...args) => unknown) => Deno.test.each([[1, 2]])(name, body);
each("fails /^[^\\n]*Unexpected call: Payments.charge.3.*also failed with Error: mine/: a case of each", (a, b, t) => {
  swallow(() => new MockPayments({}, { test: t }).charge(a + b));
  throw new Error("mine");
});
each("a case with steps", async (_a, _b, t) => {
  await t.step("fails /Missing call: Payments.close/: a step of a case", () => void new MockPayments().EXPECT().close());
});
