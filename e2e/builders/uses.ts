import { BareHarness } from "./mocks/bare.harness.js";
import { ConnectHarness } from "./mocks/connect.harness.js";
import { makeEntity } from "./mocks/entity.data.js";
import { makeEverything } from "./mocks/everything.data.js";
import { makeExpression } from "./mocks/expression.data.js";
import { makePage } from "./mocks/page.data.js";
import { PickHarness } from "./mocks/pick.harness.js";
import { makeResult } from "./mocks/result.data.js";
import { UsersHarness } from "./mocks/users.harness.js";

makeEverything({ hidden: {}, json: { a: [1, { b: null }] }, pair: ["", {}], maybe: { byColour: {} }, callbacks: {} });
makeExpression({ op: "add", left: { op: "add", right: { value: 1 } } });
export const id: number = makeEntity({ id: 1 }).id;
export const ok: boolean = makeResult<string>({ ok: false }).ok;
export const size: number | undefined = makePage({ items: [{ id: "1", size: 2 }] }).items[0]?.size;
// @ts-expect-error no such field
makeEverything({ hidden: { colour: 1 } });
// @ts-expect-error a field of the other member
makeExpression({ op: "number", left: {} });
// @ts-expect-error the builder cannot complete a type argument
makePage<{ id: string; size: number }>({ items: [{ id: "1" }] });

const users = new UsersHarness({ subject_: "" });
users.repo.EXPECT().find("1").returns({ id: "1", name: "Ann" });
users.clock.EXPECT().now().returns(new Date());
export const bare: object = new BareHarness().subject;
export const href: Promise<string> = new ConnectHarness({ "base-url": new URL("file:///") }).subject;
export const picked: { id: "1" } | undefined = new PickHarness<{ id: "1" }>({ log: null }).subject;
// @ts-expect-error the mock has the dependency's type argument
users.repo.EXPECT().find("1").returns({ id: "1" });
// @ts-expect-error a string cannot be mocked
new UsersHarness();
// @ts-expect-error no such dependency
new UsersHarness({ subject_: "", clok: 1 });
// @ts-expect-error a real dependency takes no expectations
new UsersHarness({ subject_: "", clock: { now: () => new Date() } }).clock.EXPECT();
