import type { Builder, Overrides } from "mocker-ts/builders";
import type { Account, Invite } from "./accounts.js";
import { makeAccount } from "./mocks/account.data.js";
import { makeBranch } from "./mocks/branch.data.js";
import { makeInvite } from "./mocks/invite.data.js";
import { makeResult } from "./mocks/result.data.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exact<Want>(): <Got>(got: Got, ...mismatch: Same<Want, Got> extends true ? [] : [never]) => void;
declare const some: Overrides<Account>;
declare const state: Invite["state"];

// Overrides that say no more than the type leave it as it is.
exact<Account>()(makeAccount());
exact<Account>()(makeAccount({ id: "1", status: "closed", email: null, lines: [{ sku: "a" }] }));
exact<Account>()(makeAccount(makeAccount()));
exact<Account>()(makeAccount(some));
exact<Account>()(makeAccount(JSON.parse("")));
exact<Invite>()(makeInvite({ state }));

exact<number>()(makeAccount({ home: { geo: {} } }).home.geo.lat);
exact<string>()(makeAccount({ next: { next: { email: "" } } }).next.next.email);
exact<string>()(makeAccount({ next: makeAccount() }).next.id);
exact<string>()(makeAccount({ invite: { state: "used" } }).invite.usedBy);
exact<string>()(makeInvite({ usedBy: "" }).usedBy);
exact<number>()(makeResult({ ok: true, value: 1 }).value);
exact<string[]>()(makeBranch({ bank: { accounts: [{ home: {} }] } }).bank.accounts.map(({ home }) => home.city));
makeAccount({ lines: [{ note: "" }] }).lines.push({ sku: "" });
makeAccount({ onChange: (count) => exact<number>()(count) }).onChange(1);
makeAccount({ status: "open", home: {} }).status = "closed";
// @ts-expect-error it is still read-only
makeAccount({ code: "a" }).code = "b";
// @ts-expect-error it was not given
makeAccount({ id: "" }).home.city;
// @ts-expect-error no such field
makeAccount({ lines: [{ sku: "", nope: 1 }] });

const housed = makeAccount.with({ home: { geo: {} } });
exact<number>()(housed({ home: { city: "" } }).home.geo.lat);
exact<string>()(housed.with((n) => ({ email: `${n}`, status: "open" }))().email);
exact<string>()(makeInvite.with(() => ({ state: "used" }))({ note: "" }).usedBy);
exact<string>()(makeInvite.with({ state: "used", usedBy: "" })({ state: "sent" }).to);
// @ts-expect-error the overrides may take it back
housed(some).home.city;
// @ts-expect-error no such field
makeAccount.with({ id: "", nope: 1 });
// @ts-expect-error no such field
makeAccount.with((n) => ({ home: { nope: n, geo: {} } }));
// @ts-expect-error the wrong type
makeAccount.with((n) => ({ id: n }));

export const plain: Builder<Account> = housed;
export const asFunction: (overrides?: Overrides<Account>) => Account = makeAccount;
export const mapped: Account[] = [{ id: "1" }, { id: "2" }].map(makeAccount);
export const wrapped = <Given extends Overrides<Invite>>(given: Given): Invite => makeInvite(given);
export const anyBuilder = <T>(make: Builder<T>, given: Overrides<T>): T => make(given);
