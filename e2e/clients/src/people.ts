import { eq } from "drizzle-orm";
import type { NodePgDatabase } from "drizzle-orm/node-postgres";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { type Kysely, sql } from "kysely";

export interface Schema {
  person: { id: number; name: string; team: string };
}

export async function namesIn(db: Kysely<Schema>, team: string): Promise<string[]> {
  const rows = await db.selectFrom("person").where("team", "=", team).select("name").orderBy("name").execute();
  return rows.map(({ name }) => name);
}

export function promote(db: Kysely<Schema>, id: number): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await trx.updateTable("person").set({ team: sql`upper(team)` }).where("id", "=", id).execute();
  });
}

export const people = pgTable("person", { id: integer("id").notNull(), name: text("name").notNull() });

export async function rename(db: NodePgDatabase, id: number, name: string): Promise<boolean> {
  const rows = await db.update(people).set({ name }).where(eq(people.id, id)).returning({ id: people.id });
  return rows.length > 0;
}
