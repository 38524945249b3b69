import { calls } from "mocker-ts";
import { MockPayments, pause } from "./kit.js";
import { beforeAll, describe, expect, test } from "./runner.js";

const payments = new MockPayments();

test.concurrent("passes: a concurrent test that uses no mock", async () => void (await pause(80)));

describe("beside it", () => {
  beforeAll(() => void payments.EXPECT().status().returns("default"));
  test("passes: a test sets up the shared mock", () => {
    payments.EXPECT().open().once();
    payments.open();
  });
  test("fails /Payments.close/: a missing call of the shared mock", () => void payments.EXPECT().close());
  test("passes: the next test finds the mock as beforeAll left it", async () => {
    await pause(100);
    expect([calls(payments), payments.status()]).toEqual([[], "default"]);
  });
  test("passes: and so does one after the concurrent test", () => expect(payments.status()).toBe("default"));
});
