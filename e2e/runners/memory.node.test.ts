import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { lenient } from "mocker-ts";
import { MockBus, pause } from "./kit.js";
import { test } from "./runner.js";

const bus = lenient(new MockBus());
const sent: WeakRef<object>[] = [];
// As a runner keeps its tests.
const contexts: unknown[] = [];

for (let index = 0; index < 5; index++) {
  test(`sends ${index}`, (t) => {
    const message = {};
    contexts.push(t);
    sent.push(new WeakRef(message));
    bus.send(message);
  });
}

test("passes: a shared mock keeps no argument of a test that has ended", async () => {
  setFlagsFromString("--expose-gc");
  await pause();
  runInNewContext("gc")();
  assert.deepEqual(sent.map((each) => each.deref()), Array(5).fill(undefined));
});
