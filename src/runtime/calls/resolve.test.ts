import { expect, test } from "vitest";
import { stateOf } from "../core/brand.js";
import { arg, calls, chain, delegate, lenient, stub, verify } from "../index.js";
import { MockShop } from "../testing/mocks.js";
import { resolve } from "./resolve.js";

/** From the first to answer to the last. Each but `lenient` answers with its own name. */
const WAYS = {
  expectation: (shop) => shop.EXPECT().charge(1).returns("expectation").maybe(),
  chain: (shop) =>
    chain(shop, (s) => s.charge(1))
      .returns("chain")
      .maybe(),
  stub: (shop) => stub(shop.charge).returns("stub"),
  initial: () => {},
  delegate: (shop) => delegate(shop, { charge: () => "delegate" }),
  "": (shop) => lenient(shop),
};
const NAMES = Object.keys(WAYS);

function shopWith(names: string[]) {
  const shop = new MockShop(names.includes("initial") ? { charge: () => "initial" } : {});
  for (const name of names) WAYS[name](shop);
  return shop;
}

test.for(NAMES)("%j answers before those that follow it, whichever was set first", (name) => {
  const names = NAMES.slice(NAMES.indexOf(name));
  expect([shopWith(names).charge(1), shopWith(names.toReversed()).charge(1)]).toEqual([name, name]);
});

test.for(NAMES)("an argument's getter gets the same answer, %j, and is no call", (name) => {
  const [shop, other] = [shopWith(NAMES.slice(NAMES.indexOf(name))), new MockShop()];
  other.EXPECT().send({ price: name });
  other.send({
    get price() {
      return shop.charge(1);
    },
  });
  expect(calls(shop)).toEqual([]);
  verify(shop, other);
});

test("resolving counts nothing, captures nothing and uses up no answer", () => {
  const shop = new MockShop();
  const seen = [];
  shop.EXPECT().charge(arg.into(seen)).returns("once").once();
  stub(shop.load).returns(1).andThen().returns(2);
  const state = stateOf(shop);
  const resolved = ["charge", "charge", "load", "load", "open"].map((name) => {
    const member = state.members.keyed.find(({ key }) => key === name);
    return resolve({ state, member, self: shop, args: [5], entry: resolve }).by;
  });
  expect(resolved).toEqual(["expectation", "expectation", "stub", "stub", "nothing"]);
  expect([seen, calls(shop)]).toEqual([[], []]);
  expect([shop.charge(5), shop.load(5)]).toEqual(["once", 1]);
  verify(shop);
});
