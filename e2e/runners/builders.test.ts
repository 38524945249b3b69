import assert from "node:assert/strict";
import { arg } from "mocker-ts";
import { MockBus, MockPayments, swallow } from "./kit.js";
import { makeJob } from "./mocks/job.data.js";
import { ShopHarness } from "./mocks/shop.harness.js";
import { makeTeam } from "./mocks/team.data.js";
import { test } from "./runner.js";

const shared = makeJob();

test("passes: a built value keeps a mock, and may be passed on with its placeholders", () => {
  const [bus, payments] = [new MockBus(), new MockPayments()];
  const job = makeJob({ payments });
  assert.equal(job.payments, payments);
  bus.EXPECT().send({ ...job });
  bus.send(job);
});
test("passes: a built value keeps a matcher", () => {
  const bus = new MockBus();
  bus.EXPECT().send(makeJob({ name: "a", payments: arg.any(), run: arg.any() }));
  bus.send(makeJob({ name: "a" }));
});
test("fails /Unexpected use of Job.run: it was called/ /overrides at @+1/: a caught use of a builder's placeholder", () => {
  const job = makeJob();
  swallow(() => job.run());
});
test("fails /Job.payments.open/: the same, in a value that was built outside the test", () => {
  swallow(() => shared.payments.open());
});
test("passes: a harness builds its subject once, when it is first read", () => {
  const harness = new ShopHarness();
  harness.payments.EXPECT().open().once();
  assert.equal(harness.subject, harness.subject);
  assert.ok(harness.payments instanceof MockPayments);
});
test("fails /Missing call: Payments.open/: a harness's mock is verified", () => {
  new ShopHarness().payments.EXPECT().open();
});

const makeNumbered = makeTeam.with((n) => ({ id: `team-${n}` }));
const countsFromOne = () => assert.deepEqual([makeNumbered().id, makeNumbered().id], ["team-1", "team-2"]);
test("passes: beside mocks, a preset counts from 1", countsFromOne);
test("passes: beside mocks, it does so in the next test too", countsFromOne);
