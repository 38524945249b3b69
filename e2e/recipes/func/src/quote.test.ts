import { expect, test } from "vitest";
import { MockCatalog } from "./mocks/catalog.mock.js";
import { quote } from "./quote.js";

const base = new MockCatalog({
  currency: "EUR",
  price: async () => 4,
  stock: async () => 10,
  discountPercent: async () => 0,
});

test("takes the discount off", async () => {
  const catalog = base.mock.with({ discountPercent: async () => 25 });

  expect(await quote(catalog, "tea", 2)).toBe("6.00 EUR");
});

test("asks no price for what is out of stock", async () => {
  const catalog = base.mock.with({ stock: async () => 1 });

  expect(await quote(catalog, "tea", 2)).toBe("out of stock");
  expect(catalog.mock.calls.price).toEqual([]);
});

test("quotes in the catalog's currency", async () => {
  const catalog = base.mock.with({ currency: "CHF" });

  expect(await quote(catalog, "tea", 2)).toBe("8.00 CHF");
  expect(catalog.mock.calls.price).toEqual([["tea"]]);
});
