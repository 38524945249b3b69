import { arg, chain, nothing, partial, stub, unused, verify } from "mocker-ts";
import { mockOf } from "mocker-ts/vitest/spies";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { MockDatabase } from "./mocks/database.mock.js";
import { MockItems } from "./mocks/items.mock.js";
import { MockLog } from "./mocks/log.mock.js";
import { MockMailer } from "./mocks/mailer.mock.js";
import { closeAccount, closeAtomically, type Settings, Shop, shutDown, signature } from "./shop.js";

describe("mocks that tests share", () => {
  const items = new MockItems();
  const log = new MockLog();
  const mailer = new MockMailer({ send: vi.fn(async () => {}) });
  const shop = new Shop(items, mailer, log);

  test("passes: a spy that has a name", async () => {
    items.EXPECT().find("1").resolves({ id: "1" }).once();
    mailer.EXPECT().send(arg.any(), arg.any()).rejects(new Error("down")).once();
    stub(items.save).resolves(nothing());
    stub(log.info);

    await shop.sell("1", "ann");

    verify(mailer);
    expect(items.save).toHaveBeenLastCalledWith({ id: "1", owner: "ann" });
  });

  test("passes: an answer for certain arguments", async () => {
    items
      .EXPECT()
      .find("1")
      .resolves(
        // It is taken.
        { id: "1", owner: "bo" },
      )
      .anyTimes();

    expect(await shop.sell("1", "ann")).toBe(false);
  });

  test.skip("a skipped test keeps its assertions", async () => {
    stub(items.find).resolves({ id: "1" });

    await shop.sell("1", "ann");

    expect(items.remove).not.toHaveBeenCalled();
  });
});

describe("a stub that most tests need", () => {
  let log: MockLog;
  let shop: Shop;

  beforeEach(() => {
    log = new MockLog();
    const items = new MockItems({ find: async (id) => ({ id, ...(id === "sold" && { owner: "bo" }) }) });
    stub(items.save).resolves(unused());
    stub(log.info);
    shop = new Shop(items, new MockMailer({ send: async () => {} }), log);
  });

  test("passes: one sale", async () => {
    expect(await shop.sell("1", "ann")).toBe(true);
  });

  test("passes: another", async () => {
    expect(await shop.sell("2", "bo")).toBe(true);
  });

  test("passes: the stub would hide the call that this forbids", async () => {
    expect(await shop.sell("sold", "ann")).toBe(false);

    expect(log.info).not.toHaveBeenCalled();
  });
});

describe("a deep mock", () => {
  let database: MockDatabase;

  beforeEach(() => {
    database = new MockDatabase();
  });

  test("passes: orders are cleared", async () => {
    chain(database, (d) => d.orders.count(arg.any()))
      .resolves(2)
      .anyTimes();
    chain(database, (d) => d.orders.clear("ann"))
      .resolves(undefined)
      .once();

    expect(await closeAccount(database, "ann")).toBe(true);

    verify(database);
  });

  test("passes: there are none", async () => {
    chain(database, (d) => d.orders.count(arg.any()))
      .resolves(0)
      .anyTimes();
    chain(database, (d) => d.orders.clear(arg.rest())).never();

    await closeAccount(database, "ann");
  });

  test("passes: an implementation for one overload", async () => {
    database
      .EXPECT()
      .transaction(arg.ofType("function"))
      .runAndReturn((work) => work(database))
      .anyTimes();
    chain(database, (d) => d.orders.count(arg.any()))
      .resolves(0)
      .anyTimes();

    expect(await closeAtomically(database, "ann")).toBe(false);
  });
});

test("passes: the code uses a result that nobody set up", async () => {
  const items = new MockItems();

  stub(items.save).resolves(mockOf.recursive());

  expect(await new Shop(items, new MockMailer(), new MockLog()).describe("1")).toBe("owned");
});

test("passes: the code tests a result that nobody set up, and a container calls a hook", async () => {
  const items = new MockItems();
  const log = new MockLog();

  stub(items.isReserved).resolves(nothing());
  stub(log.info);

  await expect(new Shop(items, new MockMailer(), log).hold("a")).resolves.toBeUndefined();
  shutDown(items);
});

test("passes: a mock that only carries data", () => {
  expect(signature(partial<Settings>({ sender: "Ann" }))).toBe("Yours, Ann");
});

test("passes: a mock whose unset property is read", () => {
  const settings = mockOf<Settings>({ locale: "en" });

  expect(signature(settings)).toContain("Yours");
});
