import { beforeEach, expect, test } from "@jest/globals";
import { arg, calledWith, type MockOf, mockOf, resetSpies } from "mocker-ts/jest/spies";
import type { Client, Item, Logger, Store } from "./ports.js";

const logger = mockOf<Logger>();
let items: MockOf<Store<Item>>;

beforeEach(() => {
  resetSpies(logger);
  items = mockOf();
});

test("passes: charges the price", async () => {
  const client = mockOf.deep<Client>();
  const item = mockOf<Item>({ id: "1", price: 5, owner: { name: "Ann", email: "ann@example.com" } });
  calledWith(items.get, arg.ofType("string")).mockResolvedValue(item);

  await client.billing.cards.charge((await items.get("1"))?.price ?? 0);
  logger.warn("charged");

  expect(client.billing.cards.charge).toHaveBeenCalledWith(5);
});

test("fails: the call of the test before is gone", () => {
  expect(logger.warn).toHaveBeenCalled();
});

test("fails: a list that nobody stubbed is no empty list", () => {
  expect(items.all().length).toBe(0);
});
