import { inspect } from "node:util";
import { expect, test } from "vitest";
import { CreateGreeterHarness } from "./mocks/create-greeter.harness.js";
import { makeOrder } from "./mocks/order.data.js";
import { makeReceipt } from "./mocks/receipt.data.js";
import { ShopHarness } from "./mocks/shop.harness.js";

test("zero values", async () => {
  const { stock, cancel, ...rest } = makeOrder();
  expect(rest).toStrictEqual({
    status: "open",
    owner: { id: "user-0", name: "" },
    lines: [],
    notes: {},
    route: [0],
    ends: [0],
    placed: new Date(0),
  });
  expect([await stock, inspect(cancel), makeReceipt()]).toEqual([0, "[placeholder for Order.cancel]", { total: 0 }]);
});

test("overrides", () => {
  const order = makeOrder({
    owner: { id: "team-1" },
    lines: [{ price: { cents: 2 } }],
    notes: { a: {} },
    route: [1, {}, "end"],
    parent: {},
  });
  expect([order.owner, order.lines, order.notes, order.route, order.parent?.status]).toStrictEqual([
    { id: "team-1", size: 0n },
    [{ sku: "", gift: false, price: { cents: 2, currency: "" } }],
    { a: { text: null, extra: undefined } },
    [1, { stop: "" }, "end"],
    "open",
  ]);
});

test("harnesses", () => {
  const shop = new ShopHarness({ name: "Corner" });
  shop.ledger.EXPECT().add(0);
  expect(shop.subject.held).toEqual(["Corner", undefined, []]);

  const { subject, say } = new CreateGreeterHarness({ subject_: "Ann" });
  say.EXPECT()("Hello, Ann");
  subject();
});
