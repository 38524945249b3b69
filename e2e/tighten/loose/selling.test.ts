import { type MockOf, mockOf } from "mocker-ts/vitest/spies";
import { beforeEach, describe, expect, test } from "vitest";
import { type Items, type Log, type Mailer, Shop } from "./shop.js";

let items: MockOf<Items>;
let mailer: MockOf<Mailer>;
let shop: Shop;

beforeEach(() => {
  items = mockOf<Items>();
  mailer = mockOf();
  mailer.send.mockResolvedValue(undefined);
  shop = new Shop(items, mailer, mockOf<Log>());
});

describe("sell", () => {
  test("passes: a free item", async () => {
    items.find.mockResolvedValue({ id: "1" });

    expect(await shop.sell("1", "ann")).toBe(true);

    expect(items.find).toHaveBeenCalledWith("1");
    // The buyer is told.
    expect(mailer.send).toHaveBeenCalledWith("ann", expect.stringContaining("1"));
  });

  test.each(["bo", "cy"])("passes: an item that %s owns", async (owner) => {
    items.find.mockResolvedValue({ id: "1", owner });

    expect(await shop.sell("1", "ann")).toBe(false);

    expect(items.save).not.toHaveBeenCalled();
  });

  test("passes: one of several calls is asserted", async () => {
    items.find.mockImplementation(async (id) => ({ id }));

    await shop.sellAll(["1", "2"], "ann");

    expect(items.save).toHaveBeenCalledWith({ id: "2", owner: "ann" });
    expect(items.save).toHaveBeenCalledTimes(2);
  });

  test("fails: a test that was wrong before", async () => {
    items.find.mockResolvedValue(undefined);

    await shop.sell("1", "ann");

    expect(items.find).toHaveBeenCalledWith("2");
  });

  test("passes: its only assertion is that nothing is saved", async () => {
    await shop.sell("1", "ann");

    expect(items.save).not.toHaveBeenCalled();
  });
});

test("passes: an assertion needs the result", async () => {
  const item = await shop.add();

  expect(items.save).toHaveBeenCalledWith({ id: item.id });
  expect(items.save.mock.calls).toHaveLength(1);
});

test("passes: the code changes the value that the assertion names", async () => {
  const item = { id: "1", owner: "ann" };
  items.find.mockResolvedValue(item);

  await shop.release("1");

  expect(items.save).toHaveBeenCalledWith(item);
});

test("passes: answers in turn", async () => {
  items.find.mockResolvedValueOnce({ id: "1" });
  items.find.mockResolvedValueOnce({ id: "2" });

  expect(await shop.drain()).toBe(2);
});

test("passes: answers that are used up", async () => {
  items.find.mockResolvedValueOnce({ id: "1", owner: "bo" });

  expect(await shop.sell("1", "ann")).toBe(false);
});
