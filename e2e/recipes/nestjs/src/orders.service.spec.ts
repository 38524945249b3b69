import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { NotFoundException } from "@nestjs/common";
import { Test, type TestingModule } from "@nestjs/testing";
import { mockFactory } from "mocker-ts";
import { MockOrdersRepository } from "./mocks/orders-repository.mock";
import { MockPaymentGateway } from "./mocks/payment-gateway.mock";
import { OrdersService } from "./orders.service";

const orders = new MockOrdersRepository();
const gateway = new MockPaymentGateway();
let app: TestingModule;

beforeEach(async () => {
  app = await Test.createTestingModule({ providers: [OrdersService] })
    .useMocker(mockFactory(orders, gateway))
    .compile();
  await app.init();
});

afterEach(() => app.close());

test("charges an order and keeps the receipt", async () => {
  orders.EXPECT().find("o1").resolves({ id: "o1", cents: 500 });
  gateway.EXPECT().charge(500).resolves({ receipt: "r1" }).once();
  orders.EXPECT().save({ id: "o1", cents: 500, receipt: "r1" }).once();

  await app.get(OrdersService).pay("o1");
});

test("charges nothing for an unknown order", async () => {
  orders.EXPECT().find("o2").resolves(undefined);

  await expect(app.get(OrdersService).pay("o2")).rejects.toThrow(NotFoundException);
});
