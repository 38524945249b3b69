import { expect, test } from "vitest";
import { generated } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

const SOURCE = `export interface Account {
    id: string;
    rights: { admin: boolean; billing: boolean };
    tags: string[];
    home?: { city: string; zip: string };
    invite: Invite;
    limits: Record<string, { most: number; least: number }>;
    next?: Account;
  }
  export type Invite = { state: "sent"; to: string; note?: string } | { state: "used"; usedBy: string; note?: string };
  export interface Page<T> { items: T[]; total: number }`;

test("presets stack by the rules of overrides", async () => {
  const project = await generated({ "a.ts": SOURCE }, { "./a.ts": { config: { all: true, template: "data" } } });
  const made = await exportsOf(
    project,
    `import type { Account } from "./a.js";
    import { makeAccount } from "./mocks/Account.js";
    import { makeInvite } from "./mocks/Invite.js";
    import { makePage } from "./mocks/Page.js";
    const admin = makeAccount.with({ id: "a", rights: { admin: true }, tags: ["x"], home: { city: "Oslo" }, limits: { a: { most: 2 } } });
    const used = makeInvite.with({ state: "used", usedBy: "Ann", note: "hi" });
    const numbered = makeAccount.with((n) => ({ id: String(n) }));
    const ring = (): Account => { const one: Account = makeAccount(); one.next = one; return one; };
    admin().tags.push("lost");
    export const merged: unknown = admin.with({ rights: { billing: true } })({ home: { zip: "1" }, limits: { a: { least: 1 }, b: {} } }),
      replaced: unknown = [admin({ tags: ["y"] }).tags, admin({ home: undefined }).home, admin({ id: undefined }).id, makeAccount().id],
      members: unknown = [used({ note: "ho" }), used({ state: "sent" }), used({ to: "Bob" })],
      ids = [numbered().id, numbered.with({ tags: [] })().id, numbered({ id: "own" }).id, makeAccount.with((n) => ({ id: String(n) }))().id],
      page: unknown = makePage.with<string>((n) => ({ total: n }))({ items: ["a"] }),
      cyclic: unknown = makeAccount.with(ring())(ring()).id;`,
  );
  expect({ ...made }).toStrictEqual({
    merged: {
      id: "a",
      rights: { admin: true, billing: true },
      tags: ["x"],
      home: { city: "Oslo", zip: "1" },
      invite: { state: "sent", to: "" },
      limits: { a: { most: 2, least: 1 }, b: { most: 0, least: 0 } },
    },
    replaced: [["y"], undefined, "", ""],
    members: [
      { state: "used", usedBy: "Ann", note: "ho" },
      { state: "sent", to: "", note: "hi" },
      { state: "sent", to: "Bob", note: "hi" },
    ],
    ids: ["1", "2", "own", "1"],
    page: { items: ["a"], total: 1 },
    cyclic: "",
  });
});
