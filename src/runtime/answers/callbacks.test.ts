import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { arg, chain, stub, verify } from "../index.js";
import { MockShop, messageOf, thrownBy } from "../testing/mocks.js";

const check = (id: number) => expect(id).toBe(1);

test.for<[string, (shop) => unknown]>([
  ["run", (shop) => shop.EXPECT().load(arg.any()).run(check).returns(0)],
  ["runAndReturn", (shop) => shop.EXPECT().load(arg.any()).runAndReturn(check)],
  ["an async function", (shop) => stub(shop.load).runAndReturn(async (id) => check(await id))],
  ["a chain", (shop) => chain(shop, (s) => s.load(arg.any())).runAndReturn(check)],
  ["node:assert", (shop) => stub(shop.load).runAndReturn((id) => assert.equal(id, 1))],
])("an assertion that fails in %s fails the test, though it is caught", async ([, setUp]) => {
  const shop = new MockShop();
  setUp(shop);
  await shop.load(1);
  verify(shop);
  await expect((async () => shop.load(2))()).rejects.toThrow();
  expect(messageOf(() => verify(shop))).toMatch(
    /^An assertion failed in the callback set at callbacks.test.ts:N.*2.*1/s,
  );
});

test("any other error is the test's answer, and so is an assertion of production code", () => {
  const shop = new MockShop();
  stub(shop.load).runAndReturn((work) => work());
  const invariant = Object.assign(new assert.AssertionError({}), { stack: "Error\n    at check (/app/orders.ts:1:1)" });
  for (const error of [new Error("busy"), invariant]) {
    const fail = () => {
      throw error;
    };
    expect(thrownBy(() => shop.load(fail))).toBe(error);
  }
  verify(shop);
});
