import { stub } from "mocker-ts";
import { MockPayments } from "./kit.js";
import { describe, test, tools } from "./runner.js";

test("fails /charge was replaced/: never(), on a method that the test replaces", () => {
  const payments = new MockPayments();
  payments.EXPECT().charge(1).never();
  payments.charge = tools.fn();
  payments.charge(1);
});

test("passes: never(), on a method that spyOn only watches", () => {
  const payments = new MockPayments();
  stub(payments.charge).returns("paid");
  tools.spyOn(payments, "charge");
  payments.EXPECT().charge(1).never();
  payments.charge(2);
});

describe("a shared mock", () => {
  const payments = new MockPayments({ charge: () => "paid" });
  payments.charge(1);

  test("passes: never() is not about calls from before the test", () => {
    payments.EXPECT().charge(1).never();
  });

  test("fails /had already answered/: but about the test's own", () => {
    payments.charge(1);
    payments.EXPECT().charge(1).never();
  });
});
