import { lenient } from "mocker-ts";
import { expect, test } from "vitest";
import { Member } from "./domain.js";
import { makeAccount } from "./mocks/account.data.js";
import { MockBank } from "./mocks/bank.mock.js";
import { makeMember } from "./mocks/member.data.js";

const makeAdmin = makeAccount.with({ rights: { admin: true } }).with((n) => ({ id: `admin-${n}` }));

test("presets stack, and count", () => {
  expect(makeAdmin({ rights: { billing: true } }).rights).toEqual({ admin: true, billing: true });
  expect(makeAdmin().id).toBe("admin-2");
});

test("the result's type follows the overrides", () => {
  const city: string = makeAccount({ home: { city: "Oslo" } }).home.city;
  expect(city).toBe("Oslo");
});

test("a class's builder makes an instance", () => {
  const member = makeMember({ first: "Bo", last: "Dahl" });
  expect(member.fullName).toBe("Bo Dahl");
  expect(member).toStrictEqual(new Member("Bo", "Dahl"));
});

test("builders and lenient mocks use the defaults", () => {
  expect(`${makeAccount().balance}`).toBe("0 cents");
  expect(makeAccount({ owner: { first: "Bo" } }).owner.fullName).toBe("Bo Lee");
  expect(lenient(new MockBank()).accounts().number).toBe(1);
});
