import { expect, test } from "vitest";
import { calls, stub, verify, verifyAll } from "../index.js";
import { MockShop } from "../testing/mocks.js";

test("it reports every mock that belongs to no test in one error, and only once", () => {
  new MockShop().EXPECT().open();
  expect(() => new MockShop().charge(1)).toThrow();
  expect(verifyAll).toThrow(/^Unexpected call: Shop.charge.*Missing call: Shop.open/s);
  verifyAll();
});

test("a mock that tests share starts afresh, also where the test verified it itself", () => {
  const shop = new MockShop();
  shop.EXPECT().open();
  stub(shop.charge).returns("paid");
  shop.open();
  verify(shop);
  verifyAll();

  expect(calls(shop)).toEqual([]);
  expect(() => shop.open()).toThrow("Unexpected call");
  expect(() => shop.charge(1)).toThrow("Unexpected call");
  expect(verifyAll).toThrow("Shop.open");
});

test("it verifies the running test's own mocks too, and leaves them as they are", (t) => {
  const shop = new MockShop({}, { test: t });
  shop.EXPECT().open();
  expect(verifyAll).toThrow("Missing call: Shop.open");
  shop.open();
});
