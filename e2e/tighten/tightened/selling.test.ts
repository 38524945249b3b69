import { arg, calls, lenient, nothing, stub, verify } from "mocker-ts";
import { beforeEach, describe, expect, test } from "vitest";
import { MockItems } from "./mocks/items.mock.js";
import { MockLog } from "./mocks/log.mock.js";
import { MockMailer } from "./mocks/mailer.mock.js";
import { Shop } from "./shop.js";

let items: MockItems;
let mailer: MockMailer;
let shop: Shop;

beforeEach(() => {
  items = new MockItems();
  mailer = new MockMailer();
  shop = new Shop(items, mailer, lenient(new MockLog(), "info"));
});

describe("sell", () => {
  test("passes: a free item", async () => {
    items.EXPECT().find("1").resolves({ id: "1" }).once();
    stub(items.save).resolves(nothing());
    // The buyer is told.
    mailer.EXPECT().send("ann", expect.stringContaining("1")).once();

    expect(await shop.sell("1", "ann")).toBe(true);

    verify(mailer);
  });

  test.each(["bo", "cy"])("passes: an item that %s owns", async (owner) => {
    stub(items.find).resolves({ id: "1", owner });

    expect(await shop.sell("1", "ann")).toBe(false);
  });

  test("passes: one of several calls is asserted", async () => {
    stub(items.find).runAndReturn(async (id) => ({ id }));
    stub(mailer.send);
    stub(items.save).resolves(nothing());
    items.EXPECT().save({ id: "2", owner: "ann" }).resolves(nothing()).once();

    await shop.sellAll(["1", "2"], "ann");

    verify(items);
    expect(items.save).toHaveBeenCalledTimes(2);
  });

  test("fails: a test that was wrong before", async () => {
    stub(items.find).resolves(undefined);

    await shop.sell("1", "ann");

    expect(items.find).toHaveBeenCalledWith("2");
  });

  test("passes: its only assertion is that nothing is saved", async () => {
    stub(items.find).resolves(undefined);

    await shop.sell("1", "ann");

    expect(items.save).not.toHaveBeenCalled();
  });
});

test("passes: an assertion needs the result", async () => {
  stub(items.save).resolves(nothing());

  const item = await shop.add();

  expect(items.save).toHaveBeenCalledWith({ id: item.id });
  expect(calls(items.save)).toHaveLength(1);
});

test("passes: the code changes the value that the assertion names", async () => {
  const item = { id: "1", owner: "ann" };
  stub(items.find).resolves(item);
  stub(items.save).resolves(nothing());

  await shop.release("1");

  expect(items.save).toHaveBeenCalledWith(item);
});

test("passes: answers in turn", async () => {
  stub(items.find).resolves({ id: "1" }).andThen().resolves({ id: "2" }).andThen().resolves(undefined);

  expect(await shop.drain()).toBe(2);
});

test("passes: answers that are used up", async () => {
  items.EXPECT().find(arg.any()).resolves({ id: "1", owner: "bo" }).once();

  expect(await shop.sell("1", "ann")).toBe(false);
});
