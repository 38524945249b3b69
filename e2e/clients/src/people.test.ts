import { eq } from "drizzle-orm";
import { chain } from "mocker-ts";
import { expect, test } from "vitest";
import { MockKysely } from "./mocks/kysely.mock.js";
import { MockNodePgDatabase } from "./mocks/node-pg-database.mock.js";
import { namesIn, people, rename, type Schema } from "./people.js";

test("lists a team", async () => {
  const db = new MockKysely<Schema>();
  const query = chain(db, (q) => q.selectFrom("person").where("team", "=", "ops").select("name").execute(), {
    gaps: true,
  });
  query.resolves([{ name: "Ann" }]);

  expect(await namesIn(db, "ops")).toEqual(["Ann"]);
});

test("renames one person", async () => {
  const db = new MockNodePgDatabase();
  const update = chain(db, (q) =>
    q.update(people).set({ name: "Anne" }).where(eq(people.id, 1)).returning({ id: people.id }),
  );
  update.resolves([{ id: 1 }]).once();

  expect(await rename(db, 1, "Anne")).toBe(true);
});
