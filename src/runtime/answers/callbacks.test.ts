import assert from "node:assert/strict";
import { describe, expect, test, vi } from "vitest";
import { arg, chain, delegate, stub, verify } from "../index.js";
import { spyDefiner } from "../styles/spy.js";
import { type Loose, MockShop, messageOf, thrownBy } from "../testing/mocks.js";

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

const swallow = (work: () => unknown) =>
  Promise.resolve()
    .then(work)
    .catch(() => {});
const spy = (name, body) => vi.fn(body).mockName(name);
const SpyShop = spyDefiner()("Shop", { save: { params: ["user"], async: true, zero: "void" } }, { spy }) as Loose;

describe.for([
  ["at once", (user) => expect(user).toBe("Ann")],
  ["in the promise of a plain function", (user) => Promise.resolve().then(() => expect(user).toBe("Ann"))],
] as const)("an assertion that fails %s, and is caught, fails the test", ([, save]) => {
  test.for<[string, () => { save(user: string): unknown }]>([
    ["initial", () => new MockShop({ save })],
    ["delegate", () => delegate(new MockShop(), { save })],
    ["a spy's initial", () => new SpyShop({ save })],
    ["runAndReturn", () => withSetUp(new MockShop(), (shop) => stub(shop.save).runAndReturn(save))],
    ["mockImplementation", () => withSetUp(new SpyShop({}), (shop) => shop.save.mockImplementation(save))],
    ["mockImplementationOnce", () => withSetUp(new SpyShop({}), (shop) => shop.save.mockImplementationOnce(save))],
  ])("in %s", async ([, make]) => {
    const [right, wrong] = [make(), make()];
    await swallow(() => right.save("Ann"));
    await swallow(() => wrong.save("Bob"));
    verify(right);
    expect(() => verify(wrong)).toThrow(/An assertion failed in the callback.*expected 'Bob' to be 'Ann'/s);
  });
});

function withSetUp(mock, setUp) {
  setUp(mock);
  return mock;
}

test("a callback's promise keeps its properties, and one that is given as a value stays itself", async () => {
  const [shop, spied] = [new MockShop(), new SpyShop({})];
  const request = Object.assign(Promise.resolve("saved"), { abort() {} });
  stub(shop.save).runAndReturn(() => request);
  stub(shop.find).returns(request);
  spied.save.mockReturnValue(request);
  expect([shop.save().abort, await shop.save()]).toEqual([request.abort, "saved"]);
  expect(shop.save).toHaveResolvedWith("saved");
  expect([shop.find() === request, spied.save() === request]).toEqual([true, true]);
});
