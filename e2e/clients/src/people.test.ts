import { eq } from "drizzle-orm";
import { sql } from "kysely";
import { arg, chain, reset } from "mocker-ts";
import { expect, test } from "vitest";
import { MockKysely } from "./mocks/kysely.mock.js";
import { MockNodePgDatabase } from "./mocks/node-pg-database.mock.js";
import { namesIn, people, promote, rename, type Schema } from "./people.js";

test("lists a team", async () => {
  const db = new MockKysely<Schema>();
  const query = chain(db, (q) => q.selectFrom("person").where("team", "=", "ops").select("name").execute(), {
    gaps: true,
  });
  query.resolves([{ name: "Ann" }]);

  expect(await namesIn(db, "ops")).toEqual(["Ann"]);
});

test("promotes in a transaction", async () => {
  const db = new MockKysely<Schema>();
  chain(db, (q) => q.transaction().execute(arg.any())).runAndReturn((work) => work(db));
  chain(db, (q) => q.updateTable("person").set({ team: sql`upper(team)` }).where("id", "=", 1).execute());

  await promote(db, 1);
});

test("another piece of SQL is unexpected", async () => {
  const db = new MockKysely<Schema>();
  chain(db, (q) => q.transaction().execute(arg.any())).runAndReturn((work) => work(db));
  chain(db, (q) => q.updateTable("person").set({ team: sql`lower(team)` }).where("id", "=", 1).execute());

  await expect(promote(db, 1)).rejects.toThrow(/want "lower\(team\)".*got +"upper\(team\)"/s);
  reset(db);
});

test("renames one person", async () => {
  const db = new MockNodePgDatabase();
  const update = chain(db, (q) =>
    q.update(people).set({ name: "Anne" }).where(eq(people.id, 1)).returning({ id: people.id }),
  );
  update.resolves([{ id: 1 }]).once();

  expect(await rename(db, 1, "Anne")).toBe(true);
});

test("a failure shows Drizzle's tables and conditions as SQL", async () => {
  const db = new MockNodePgDatabase();
  chain(db, (q) => q.delete(people).where(eq(people.id, 1)));

  await expect(db.delete(people)).rejects.toThrow("Unexpected await: NodePgDatabase.delete(person)\n");
  expect(() => db.delete(people).where(eq(people.id, 2))).toThrow(
    "Unexpected call: NodePgDatabase.delete(person).where(sql`person.id = 2`)\n",
  );
  reset(db);
});
