import { reset } from "mocker-ts";
import { MockPayments } from "./kit.js";
import { aroundEach, describe, test } from "./runner.js";

let payments: MockPayments;
aroundEach(async (run) => {
  payments = new MockPayments();
  payments.EXPECT().open();
  payments.EXPECT().close();
  payments.open();
  await run();
  payments.close();
});

test("passes: a call in the second half of aroundEach", () => {});
test("fails /Payments.status/: a missing call inside aroundEach", () => {
  payments.EXPECT().status().returns("open");
});
test("fails /Unexpected call: Payments.close/: a call too many in the second half", () => {
  payments.EXPECT().close().once();
  payments.close();
});

let attempts = 0;
test("passes: each retry and repeat is verified afresh", { retry: 1, repeats: 1 }, () => {
  payments.EXPECT().status().returns("open");
  if (attempts++ > 0) payments.status();
});

describe("reset in the second half", () => {
  aroundEach(async (run) => {
    await run();
    reset(own);
  });
  let own: MockPayments;
  test("fails /Payments.charge/: it hides nothing", () => void (own = new MockPayments()).EXPECT().charge(1));
});
