import { chain } from "mocker-ts";
import { expect, test } from "vitest";
import { MockDb } from "./mocks/db.mock.js";
import { MockKnex } from "./mocks/knex.mock.js";
import type { Schema } from "./people.js";

type Person = Schema["person"];

test("a Knex query", async () => {
  const knex = new MockKnex();
  const query = chain(knex, (q) => q<Person>("person").where("id", 1).select("name"));
  // @ts-expect-error the rows are typed by the query
  query.resolves([{ id: 1 }]);
  query.resolves([{ name: "Ann" }]);

  expect(await knex<Person>("person").where("id", 1).select("name")).toEqual([{ name: "Ann" }]);
});

test("a Knex query that is built in statements", async () => {
  const knex = new MockKnex();
  chain(knex, (q) => q<Person>("person").where("team", "ops").limit(5), { mutable: true }).resolves([]);

  const query = knex<Person>("person");
  query.where("team", "ops");
  query.limit(5);
  expect(await query).toEqual([]);
});

test("a MongoDB write starts at its call", () => {
  const db = new MockDb();
  chain(db, (q) => q.collection("people").deleteOne({ id: 1 })).once();

  void db.collection("people").deleteOne({ id: 1 });
});

test("a MongoDB query", async () => {
  const db = new MockDb();
  const query = chain(db, (q) =>
    q.collection<Person>("people").find({ id: 1 }).project<{ name: string }>({}).toArray(),
  );
  // @ts-expect-error the documents are typed by the query
  query.resolves([{ id: 1 }]);
  query.resolves([{ name: "Ann" }]);

  expect(await db.collection<Person>("people").find({ id: 1 }).project({}).toArray()).toEqual([{ name: "Ann" }]);
});
