import { test } from "@jest/globals";
import { OrdersServiceHarness } from "./mocks/orders-service.harness";

test("charges an order, with no testing module", async () => {
  const { subject, orders, gateway } = new OrdersServiceHarness();
  orders.EXPECT().find("o1").resolves({ id: "o1", cents: 500 });
  gateway.EXPECT().charge(500).resolves({ receipt: "r1" });
  orders.EXPECT().save({ id: "o1", cents: 500, receipt: "r1" });

  await subject.pay("o1");
});
