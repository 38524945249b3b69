import assert from "node:assert/strict";
import { MockConfig, MockPayments, pause } from "./kit.js";
import { afterEach, describe, test } from "./runner.js";

const shared = new MockConfig({ region: "eu" });

test("passes: a subtest meets its parent's expectation of a shared mock, and its own changes are undone", async (t) => {
  shared.region = "parent";
  shared.EXPECT().reload().once();
  await t.test("subtest", () => {
    shared.region = "subtest";
    shared.reload();
  });
  assert.equal(shared.region, "parent");
});
test("fails /Unexpected call: Config.reload/: a subtest uses up its parent's expectation", async (t) => {
  shared.EXPECT().reload().once();
  await t.test("subtest", () => shared.reload());
  shared.reload();
});

let isCleanedUp = false;
describe("a test that times out", () => {
  let payments: MockPayments;
  afterEach(() => {
    payments.close();
    isCleanedUp = true;
  });
  test("fails /timed out/: it fails for that reason", { timeout: 10 }, async () => {
    payments = new MockPayments();
    payments.EXPECT().close();
    await pause(200);
  });
});
test("fails /its own clean-up/: a test whose t.after throws", (t) => {
  shared.region = "us";
  t.after(() => assert.fail("its own clean-up"));
});
test("passes: both of those were cleaned up", () => assert.deepEqual([isCleanedUp, shared.region], [true, "eu"]));
