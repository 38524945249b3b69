import { MockPayments } from "./kit.js";
import { test } from "./runner.js";

test("skipped: a test that skips itself is not verified", (t) => {
  new MockPayments().EXPECT().open();
  t.skip();
});
