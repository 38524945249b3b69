import { beforeEach, expect, test } from "@jest/globals";
import { arg, calledWith, partial, resetSpies } from "mocker-ts/jest/spies";
import { MockClientDeep } from "./mocks/client-deep.mock.js";
import { MockLogger } from "./mocks/logger.mock.js";
import { MockStore } from "./mocks/store.mock.js";
import type { Item } from "./ports.js";

const logger = new MockLogger();
let items: MockStore<Item>;

beforeEach(() => {
  resetSpies(logger);
  items = new MockStore();
});

test("passes: charges the price", async () => {
  const client = new MockClientDeep();
  const item = partial<Item>({ id: "1", price: 5, owner: { name: "Ann", email: "ann@example.com" } });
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
