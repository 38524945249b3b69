import { calledWith, type MockOf, mockOf, resetSpies } from "mocker-ts/vitest/spies";
import { beforeEach, describe, expect, test, vi } from "vitest";
import {
  closeAccount,
  closeAtomically,
  type Database,
  type Items,
  type Log,
  type Mailer,
  type Settings,
  Shop,
  shutDown,
  signature,
} from "./shop.js";

describe("mocks that tests share", () => {
  const items = mockOf<Items>();
  const log = mockOf<Log>();
  const mailer = mockOf<Mailer>({ send: vi.fn(async () => {}) });
  const shop = new Shop(items, mailer, log);

  beforeEach(() => {
    resetSpies(items);
  });

  test("passes: a spy that has a name", async () => {
    const find = vi.mocked(items.find).mockResolvedValue({ id: "1" });
    const save = vi.mocked(items.save);
    const send = vi.spyOn(mailer, "send").mockRejectedValue(new Error("down"));

    await shop.sell("1", "ann");

    expect(find).toHaveBeenCalledWith("1");
    expect(send).toHaveBeenCalled();
    expect(save).toHaveBeenLastCalledWith({ id: "1", owner: "ann" });
  });

  test("passes: an answer for certain arguments", async () => {
    calledWith(items.find, "1").mockResolvedValue(
      // It is taken.
      { id: "1", owner: "bo" },
    );

    expect(await shop.sell("1", "ann")).toBe(false);
  });

  test.skip("a skipped test keeps its assertions", async () => {
    items.find.mockResolvedValue({ id: "1" });

    await shop.sell("1", "ann");

    expect(items.remove).not.toHaveBeenCalled();
  });
});

describe("a stub that most tests need", () => {
  let log: MockOf<Log>;
  let shop: Shop;

  beforeEach(() => {
    log = mockOf<Log>();
    const items = mockOf<Items>(
      { find: async (id) => ({ id, ...(id === "sold" && { owner: "bo" }) }) },
      { unstubbed: "recursive" },
    );
    shop = new Shop(items, mockOf<Mailer>({ send: async () => {} }), log);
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
  let database: MockOf<Database, "deep">;

  beforeEach(() => {
    database = mockOf.deep<Database>();
  });

  test("passes: orders are cleared", async () => {
    database.orders.count.mockResolvedValue(2);

    expect(await closeAccount(database, "ann")).toBe(true);

    expect(database.orders.clear).toHaveBeenCalledWith("ann");
  });

  test("passes: there are none", async () => {
    database.orders.count.mockResolvedValue(0);

    await closeAccount(database, "ann");

    expect(database.orders.clear).not.toHaveBeenCalled();
  });

  test("passes: an implementation for one overload", async () => {
    database.transaction.mockImplementation((work) => work(database));
    database.orders.count.mockResolvedValue(0);

    expect(await closeAtomically(database, "ann")).toBe(false);
  });
});

test("passes: the code uses a result that nobody set up", async () => {
  const items = mockOf.recursive<Items>();

  expect(await new Shop(items, mockOf<Mailer>(), mockOf<Log>()).describe("1")).toBe("owned");
});

test("passes: the code tests a result that nobody set up, and a container calls a hook", async () => {
  const items = mockOf<Items>();
  const log = mockOf<Log>();

  await expect(new Shop(items, mockOf<Mailer>(), log).hold("a")).resolves.toBeUndefined();
  shutDown(items);
});

test("passes: a mock that only carries data", () => {
  expect(signature(mockOf<Settings>({ sender: "Ann" }))).toBe("Yours, Ann");
});

test("passes: a mock whose unset property is read", () => {
  const settings = mockOf<Settings>({ locale: "en" });

  expect(signature(settings)).toContain("Yours");
});
