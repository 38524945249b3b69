import { stub } from "mocker-ts";
import { test } from "vitest";
import { CheckoutHarness } from "./mocks/checkout.harness.js";
import { CreateReminderHarness } from "./mocks/create-reminder.harness.js";
import { makeOrder } from "./mocks/order.data.js";

test("thanks the customer", async () => {
  const { subject, orders, notify } = new CheckoutHarness({ sender: "Shop" });
  stub(orders.find).resolves(makeOrder({ customer: { name: "Ann" } }));
  notify.EXPECT()("Ann", "Thanks from Shop");

  await subject.pay("1");
});

test("reads the clock once, as it is made", async () => {
  const harness = new CreateReminderHarness();
  harness.now.EXPECT()().returns(new Date("2030-06-01")).once();
  harness.notify.EXPECT()("Ann", "Your order of 2030 is unpaid");

  await harness.subject.remind("Ann");
});
