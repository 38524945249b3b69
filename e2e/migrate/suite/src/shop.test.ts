import { beforeEach, expect, test } from "@jest/globals";
import { anyString, type MockProxy, mock, mockDeep, mockReset } from "jest-mock-extended";
import type { Client, Item, Logger, Store } from "./ports.js";

const logger = mock<Logger>();
let items: MockProxy<Store<Item>>;

beforeEach(() => {
  mockReset(logger);
  items = mock();
});

test("passes: charges the price", async () => {
  const client = mockDeep<Client>();
  const item = mock<Item>({ id: "1", price: 5, owner: { name: "Ann", email: "ann@example.com" } });
  items.get.calledWith(anyString()).mockResolvedValue(item);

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
