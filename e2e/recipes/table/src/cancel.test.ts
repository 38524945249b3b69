import { expect, test } from "vitest";
import { cancel, type Outcome } from "./cancel.js";
import { MockPayments, type MockPaymentsExpecter } from "./mocks/payments.mock.js";

interface Case {
  name: string;
  expects(payments: MockPaymentsExpecter): void;
  outcome: Outcome;
}

const cases: Case[] = [
  {
    name: "releases a hold",
    expects(payments) {
      payments.status("p1").resolves("held");
      payments.release("p1").once();
    },
    outcome: "cancelled",
  },
  {
    name: "refunds a captured payment",
    expects(payments) {
      payments.status("p1").resolves("captured");
      payments.refund("p1", 500).resolves({ accepted: true }).once();
    },
    outcome: "cancelled",
  },
  {
    name: "flags a declined refund",
    expects(payments) {
      payments.status("p1").resolves("captured");
      payments.refund("p1", 500).resolves({ accepted: false }).once();
    },
    outcome: "needs review",
  },
  {
    name: "never refunds twice",
    expects(payments) {
      payments.status("p1").resolves("refunded");
    },
    outcome: "cancelled",
  },
];

test.each(cases)("$name", async ({ expects, outcome }) => {
  const payments = new MockPayments();
  expects(payments.EXPECT());

  expect(await cancel({ paymentId: "p1", cents: 500 }, payments)).toBe(outcome);
});
