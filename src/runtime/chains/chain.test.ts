import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { arg, calls, chain, inOrder, lenient, reset, satisfied, stub, verify } from "../index.js";
import { accepts, define, messageOf } from "../testing/mocks.js";

const MockPart = define("Part", { post: { params: ["text"] } });
const MockDb = define("Db", {
  from: { params: ["table"] },
  schema: { params: ["name"] },
  close: { zero: "void" },
  user: { property: true },
  part: { property: true, nested: MockPart },
});
/** Its links run when they are awaited, as Drizzle's do. */
const MockLazyDb = define(
  "Db",
  {
    from: { params: ["table"], lazy: true },
    batch: { params: ["queries"], async: true, zero: "void" },
    log: { params: ["query"], zero: "void" },
  },
  { lazyLinks: ["where", "limit", "clone"] },
);

test("links are calls or reads, take matchers, and end in an ordinary expectation", () => {
  const db = new MockDb();
  const seen: unknown[] = [];
  chain(db, (q) => q.user.find({ id: arg.into(seen) }).rows)
    .returns(["Ann"])
    .twice();
  expect([db.user.find({ id: 1 }).rows, db.user.find({ id: 2 }).rows]).toEqual([["Ann"], ["Ann"]]);
  expect(seen).toEqual([1, 2]);
  verify(db);
  expect(() => db.user.find({ id: 3 }).rows).toThrow("expected twice, and already read twice");
});

test("chains that begin alike part later, also from a link that was kept before they were expected", () => {
  const db = new MockDb();
  chain(db, (q) => q.from("a").where(1).count()).returns(1);
  const base = db.from("a");
  chain(db, (q) => q.from("a").where(2).count()).returns(2);
  expect([base.where(2).count(), base.where(1).count(), calls(db.from)]).toEqual([2, 1, [["a"]]]);
  verify(db);
});

test("a wrong link fails though it is caught, and the message shows where the chains part", () => {
  const db = new MockDb();
  chain(db, (q) => q.from("a").where("id", 1).execute()).resolves([]);
  chain(db, (q) => q.from("b").execute()).maybe();
  expect(() => db.from("a").where("id", 2)).toThrow();
  expect(messageOf(() => verify(db))).toBe(`Unexpected call: Db.from("a").where("id", 2)

  from("a").where("id", 1).execute()  set at chain.test.ts:N
    they part at .where("id", 1)
    argument 2 differs
      - want 1
      + got  2
  from("b").execute()  set at chain.test.ts:N
    they part at .from("b")
    argument 1 differs
      - want "b"
      + got  "a"`);
});

test.for<[string, (db) => unknown, string]>([
  ["first link", (db) => db.from("b"), 'Unexpected call: Db.from("b")'],
  ["method", (db) => db.from("a").limit(1), 'Unexpected call: Db.from("a").limit(1)'],
  ["read", (db) => db.from("a").rows, 'Unexpected read: Db.from("a").rows'],
  ["read behind a read", (db) => db.from("a").rows.length, 'Unexpected read: Db.from("a").rows.length'],
  ["write", (db) => Object.assign(db.from("a"), { limit: 1 }), 'Unexpected read: Db.from("a").limit'],
  ["other member", (db) => db.close(), "Unexpected call: Db.close()"],
])("a %s that no chain has is one failure", ([, use, heading]) => {
  const db = lenient(new MockDb(), "from");
  chain(db, (q) => q.from("a").execute()).maybe();
  try {
    use(db);
  } catch {}
  const message = messageOf(() => verify(db));
  expect(message.split("\n")[0]).toBe(heading);
  expect(message).not.toContain("Also");
});

test("a chain that stops short is missing", () => {
  const db = new MockDb();
  chain(db, (q) => q.from("a").where(1).execute()).resolves([]);
  db.from("a");
  expect(messageOf(() => verify(db))).toBe(`Missing call: Db.from("a").where(1).execute()

  from("a").where(1).execute()  set at chain.test.ts:N
    expected at least once, but called 0 times
    the code got as far as .from("a"), and did not go on to .where(1)`);
});

describe("a builder", () => {
  test("runs when it is awaited, each time, and is missing if it never is", async () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a").where(1))
      .resolves("rows")
      .twice();
    const query = db.from("a").where(1);
    expect(() => verify(db)).toThrow("never awaited it");
    expect([await query, await query.catch(() => {})]).toEqual(["rows", "rows"]);
    await expect(query).rejects.toThrow("already called twice");
  });

  test("may be the beginning of a longer one", async () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a")).never();
    chain(db, (q) => q.from("a").where(1))
      .runAndReturn(async () => "some")
      .once();
    chain(db, (q) => q.from("a").where(1).limit(1))
      .rejects(new Error("down"))
      .once();
    await expect(db.from("a").where(1).limit(1)).rejects.toThrow("down");
    expect(await db.from("a").where(1)).toBe("some");
    verify(db);
    await expect(db.from("a")).rejects.toThrow("never to be called");
  });

  test.for(["then", "catch", "finally"])(
    "that is run by %s before the chain's end fails, though the right one follows",
    async (run) => {
      const db = new MockLazyDb();
      chain(db, (q) => q.from("a").where(1)).resolves([]);
      await db
        .from("a")
        [run](() => {})
        .catch(() => {});
      await db.from("a").where(1);
      expect(messageOf(() => verify(db))).toBe(`Unexpected await: Db.from("a")

  from("a").where(1)  set at chain.test.ts:N
    the code stopped before .where(1)`);
    },
  );

  test.for([{}, { gaps: true }])("that one turn of a loop does not await fails, with %j", async (options) => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a").where(arg.any()), options);
    await db.from("a").where(1);
    db.from("a").where(2);
    expect(() => verify(db)).toThrow(/^Missing call: Db.from\("a"\).where\(2\).*never awaited/s);
  });

  test("that is never awaited breaks no never()", () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a").where(1)).never();
    db.from("a").where(1);
    verify(db);
  });

  test("runs once in a batch, whether or not the batch's answer awaits it", async () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a").where(arg.any()))
      .resolves("row")
      .times(3);
    stub(db.batch)
      .andThen()
      .runAndReturn((queries) => Promise.all(queries));
    await db.batch([db.from("a").where(1)]);
    expect(await db.batch([db.from("a").where(2), db.from("a").where(3)])).toEqual(["row", "row"]);
    verify(db);
  });

  test("does not run because it is logged", () => {
    const db = lenient(new MockLazyDb());
    chain(db, (q) => q.from("a").where(1));
    db.log(db.from("a").where(1));
    expect(() => verify(db)).toThrow("never awaited");
  });
});

describe("a real promise", () => {
  test("counts at the call, whatever its method's name, and however often it is awaited", async () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a").insertOne(1))
      .resolves(true)
      .twice();
    void db.from("a").insertOne(1);
    const inserted = db.from("a").insertOne(1);
    expect(inserted).toBeInstanceOf(Promise);
    expect([await inserted.catch(() => {}), await inserted]).toEqual([true, true]);
    verify(db);
  });

  test("breaks never() though it is not awaited", () => {
    const db = new MockDb();
    chain(db, (q) => q.from("a").insertOne(1))
      .resolves(true)
      .never();
    expect(() => db.from("a").insertOne(1)).toThrow("never to be called");
  });

  test("is what a chain with no answer gives to code that takes it for one", async () => {
    const db = new MockDb();
    chain(db, (q) => q.from("a").insertOne(1)).once();
    const inserted = db.from("a").insertOne(1);
    expect(inserted instanceof Promise).toBe(true);
    await expect(inserted.catch(() => {}).then(() => "done")).resolves.toBe("done");
    const [result] = await Promise.all([inserted, inserted.finally(() => {})]);
    verify(db);
    expect(() => result.id).toThrow("has no answer");
  });
});

describe("a builder that changes in place", () => {
  const inStatements = (db) => {
    const query = db.from("a");
    query.where(1);
    query.limit(5);
    return query;
  };

  test("takes statements, and goes on after a call that ends a chain", async () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a").where(1).limit(5).count(), { mutable: true })
      .returns(9)
      .twice();
    chain(db, (q) => q.from("a").where(1).limit(5), { mutable: true })
      .resolves("rows")
      .twice();
    const [first, second] = [inStatements(db), inStatements(db)];
    expect([first.count(), await first, second.count(), await second]).toEqual([9, "rows", 9, "rows"]);
    verify(db);
  });

  test("keeps what an earlier query added to it, unless that was added to a clone", async () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a").where(arg.any()), { mutable: true });
    chain(db, (q) => q.from("a").clone().where(arg.any()), { mutable: true });
    const base = db.from("a");
    await base.clone().where(1);
    await base.where(2);
    verify(db);
    expect(() => base.where(3)).toThrow('Unexpected call: Db.from("a").where(2).where(3)');
  });

  test.for([(query) => query, (query) => query.count()])(
    "fails without the option, and the message names it: %s",
    async (end) => {
      const db = new MockLazyDb();
      chain(db, (q) => end(q.from("a").where(1))).resolves("rows");
      const query = db.from("a");
      query.where(1);
      await (async () => end(query))().catch(() => {});
      expect(() => verify(db)).toThrow(/called \.where\(1\) and did not use the result.*\{ mutable: true \}/s);
    },
  );
});

test("a link's argument is held as it was written, and matched as it was passed", () => {
  const db = new MockDb();
  const filter = { id: 1 };
  chain(db, (q) => q.from("a").where(filter).count()).returns(1);
  filter.id = 2;
  const passed = { id: 1 };
  const link = db.from("a").where(passed);
  passed.id = 3;
  chain(db, (q) => q.from("a").where({ id: 1 }).size()).returns(2);
  expect([link.count(), link.size()]).toEqual([1, 2]);
  expect(() => db.from("a").where(filter)).toThrow("arg.same");
});

test.for([{}, { gaps: true }])("among many chains, a query is compared with few of them, with %j", (options) => {
  const db = new MockDb();
  let comparisons = 0;
  const counted = arg.where(() => ++comparisons);
  for (let id = 0; id < 200; id++)
    chain(db, (q) => q.from(counted).where({ id }).count(), options)
      .returns(id)
      .once();
  for (let id = 199; id >= 0; id--) expect(db.from("a").where({ id }).count()).toBe(id);
  expect(comparisons).toBeLessThan(3 * 200);
  verify(db);
});

test("counts, queues, order and never() are of whole chains", () => {
  const db = new MockDb();
  const count = (table: unknown) => chain(db, (q) => q.from(table).count());
  count("secret").never();
  inOrder(count("a").returns(1).once(), db.EXPECT().close());
  count(arg.any()).returns(2);
  db.from("a");
  expect(db.close).toThrow('must come after Db.from("a").count()');
  expect([db.from("a").count(), db.from("a").count()]).toEqual([1, 2]);
  expect(() => db.from("secret").count()).toThrow("never to be called");
});

test("an expectation of the first method comes before a chain, and a stub after it", () => {
  const db = new MockDb();
  db.EXPECT().from("plain").returns("expected");
  stub(db.from).returns("stubbed");
  chain(db, (q) => q.from("a").count()).returns("chained");
  expect([db.from("plain"), db.from("a").count(), db.from("b")]).toEqual(["expected", "chained", "stubbed"]);
  reset(db);
  expect(() => db.from("a")).toThrow("has no expectations");
});

test("a link is safe to await and to print, and matches by identity", async () => {
  const db = new MockDb();
  chain(db, (q) => q.from("a").count()).maybe();
  const link = db.from("a");
  expect((await link) === link).toBe(true);
  expect([inspect(link), `${link}`, JSON.parse(JSON.stringify(link))]).toEqual(Array(3).fill('[link Db.from("a")]'));
  expect(() => expect({ link }).toEqual({ link: 1 })).toThrow("to deeply equal");
  expect([accepts(link, link), accepts(link, db.from("a"))]).toEqual([true, false]);
  verify(db);
});

test("with no answer its result is a placeholder", () => {
  const db = new MockDb();
  chain(db, (q) => q.from("a").touch());
  const result = db.from("a").touch();
  verify(db);
  expect(() => result.rows).toThrow("has no answer");
});

test("it reaches into a nested mock, and begins with a call of a callable one", () => {
  const db = new MockDb();
  chain(db, (q) => q.part.post("a").id).returns(1);
  db.part.EXPECT().post("b").returns(2);
  expect([db.part.post("a").id, db.part.post("b")]).toEqual([1, 2]);
  const knex = new (define("Knex", {}, { call: { params: ["table"] } }))();
  chain(knex, (q) => new (q("a").Model)(1).count()).returns(3);
  expect(new (knex("a").Model)(1).count()).toBe(3);
});

describe("with gaps", () => {
  const expecting = () => {
    const db = new MockDb();
    chain(db, (q) => q.from("a").where(1).order().execute(), { gaps: true })
      .returns("rows")
      .maybe();
    return db;
  };

  test.for<(db) => unknown>([
    (db) => db.from("a").where(1).order().execute(),
    (db) => db.from("a").where(0).where(1).limit(5).deep.order().where(2).execute(),
    (db) => db.schema("s").from("a").where(1).order().execute(),
  ])("links that it leaves out pass: %s", (query) => {
    const db = expecting();
    expect(query(db)).toBe("rows");
    verify(db);
  });

  test.for<(db) => unknown>([
    (db) => db.from("a").order().where(1).execute(),
    (db) => db.from("a").where(2).order().execute(),
    (db) => db.from("b").where(1).order().execute(),
    (db) => db.from("a").where(1).order().executeTakeFirst(),
    (db) => db.close(),
    (db) => {
      const base = db.from("a");
      base.where(1).order().execute();
      return base.truncate();
    },
  ])("what does not end in the chain fails, though the chain is optional: %s", async (query) => {
    const db = expecting();
    try {
      await query(db);
    } catch {}
    expect(() => verify(db)).toThrow(/^Unexpected call: Db\./);
  });

  test("a link whose result is dropped fails, and the message names `mutable`", () => {
    const db = expecting();
    const query = db.from("a");
    void query.truncate();
    query.where(1).order().execute();
    expect(() => verify(db)).toThrow(/^Unexpected call: Db.from\("a"\).truncate\(\).*\{ mutable: true \}/s);
  });

  test.for<[(query) => unknown, boolean]>([
    [async (query) => void (await query.truncate()), false],
    [(query) => void query.truncate().catch(() => {}), false],
    [async (query) => void (await (async () => query.limit(1))()).order(), true],
  ])("on a mutable builder, a gap that is used as a promise is another query: %s", async ([use, isRight]) => {
    const db = new MockDb();
    chain(db, (q) => q.from("a").where(1).execute(), { gaps: true, mutable: true }).resolves([]);
    const query = db.from("a");
    await use(query);
    await query.where(1).execute();
    if (isRight) verify(db);
    else expect(() => verify(db)).toThrow('Db.from("a").truncate()');
  });

  test("the last call fails at once if a link was passed over, and says which", () => {
    expect(messageOf(() => expecting().from("a").where(2).order().execute())).toContain(
      "the code did not come to .where(1)\n    argument 1 differs",
    );
  });

  test("links after the last pass too, and so do statements on a builder that changes itself", async () => {
    const db = new MockLazyDb();
    chain(db, (q) => q.from("a"), { gaps: true, mutable: true })
      .resolves("rows")
      .twice();
    expect(await db.from("a").where(1).limit(1)).toBe("rows");
    const builder = db.from("a");
    builder.where(1);
    expect(await builder).toBe("rows");
    verify(db);
  });
});

test.for<[(q) => unknown, string]>([
  [() => {}, "returns the end of one chain"],
  [(q) => q, "returns the end of one chain"],
  [async (q) => q.from("a"), "returns the end of one chain"],
  [(q) => q.form("a"), 'Db has no member "form"'],
  [(q) => q.from, "must call it"],
  [(q) => q.from(q.schema("s")), "Write arg.any()"],
])("a path that says nothing is refused: %s", ([path, message]) => {
  expect(() => chain(new MockDb(), path)).toThrow(message);
});

test("a path with a second statement is refused, since nothing would check it", () => {
  const twoStatements = (q) => q.schema("s") && q.from("a").execute();
  expect(() => chain(new MockDb(), twoStatements)).toThrow("Write a chain for each");
});

test("a later chain with gaps does not lift a never()", () => {
  const db = new MockDb();
  chain(db, (q) => q.from("a").set("admin").execute(), { gaps: true }).never();
  chain(db, (q) => q.from("a").where(1).execute(), { gaps: true }).returns("rows");
  expect(db.from("a").set("guest").where(1).execute()).toBe("rows");
  expect(() => db.from("a").set("admin").where(1).execute()).toThrow("Unexpected call");
  reset(db);
});

test("with gaps, a link that is the argument of another needs no chain of its own", () => {
  const db = new MockDb();
  chain(db, (q) => q.from("a").execute(), { gaps: true }).returns("rows");
  expect(
    db
      .from("a")
      .select([db.user.count().as("n")])
      .where(db.from("b").limit(1))
      .execute(),
  ).toBe("rows");
  verify(db);
});

test("a write with no answer must be awaited", async () => {
  const db = new (define("Db", { remove: { params: ["table"] } }, { lazyLinks: ["where"] }))();
  chain(db, (q) => q.remove("a").where(1));
  const query = db.remove("a").where(1);
  expect(() => verify(db)).toThrow("never awaited");
  await query;
  await satisfied(db);
});
