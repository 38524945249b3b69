// Deno tells a step neither from its `afterEach` hooks, nor a `beforeAll` from the test that holds the steps.
import assert from "node:assert/strict";
import { reset } from "mocker-ts";
import { MockConfig, MockPayments, pause, swallow } from "./kit.js";
import { afterEach, beforeAll, describe, test } from "./runner.js";

// Under Bun, this is how mocker learns of the file in time to see a test that only assigns a property.
new MockPayments();

describe("a mock made in beforeAll", () => {
  let config: MockConfig;
  beforeAll(async () => {
    await pause();
    config = new MockConfig();
    config.EXPECT().reload();
  });
  test("passes: a test does nothing but assign an optional property", () => void (config.label = "mine"));
  test("passes: the mock outlives that test, and the property does not", () => {
    config.reload();
    assert.equal("label" in config, false);
  });
});

describe("an explicit minimum outside any test", () => {
  beforeAll(() => {
    const line = new MockPayments().EXPECT().open();
    swallow(() => line.once());
  });
  test("passes: it threw in beforeAll", () => {});
});

describe("reset", () => {
  let payments: MockPayments;
  afterEach(() => reset(payments));
  test("passes: reset in the test's body still forgets", () => {
    payments = new MockPayments();
    payments.EXPECT().open().once();
    reset(payments);
  });
});
