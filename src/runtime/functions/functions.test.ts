import { expect, test, vi } from "vitest";
import { calls, delegate, lenient, partial, reset, verify } from "../index.js";
import { define, MockShop, messageOf } from "../testing/mocks.js";

test("calls gives the arguments as passed, and one log across mocks", () => {
  const [a, b] = [lenient(new MockShop()), lenient(new MockShop())];
  const user = { id: 1 };
  a.send(user);
  b.open();
  a.send(2, "extra");
  expect(calls(a.send)).toEqual([[user], [2, "extra"]]);
  expect(calls(a.send)[0]?.[0]).toBe(user);
  expect(calls(a, b)).toEqual([
    { mock: a, member: "send", args: [user] },
    { mock: b, member: "open", args: [] },
    { mock: a, member: "send", args: [2, "extra"] },
  ]);
});

test("verify leads with the first failure, lists the rest, and reports them once", () => {
  const [a, b] = [new MockShop(), new MockShop()];
  a.EXPECT().open();
  a.EXPECT().send(1);
  a.EXPECT().charge(1);
  expect(() => a.send(2)).toThrow();
  expect(() => b.close()).toThrow();
  expect(() => a.charge(2)).toThrow();
  expect(messageOf(() => verify(a, b))).toBe(`Unexpected call: Shop.send(2)

  send(1)  set at functions.test.ts:N
    argument \`message\` differs
      - want 1
      + got  2

  Also, perhaps for the same cause:
    Unexpected call: Shop.close()  at functions.test.ts:N
    Unexpected call: Shop.charge(2)  at functions.test.ts:N, in place of the one set at functions.test.ts:N
    Missing call: Shop.open()  set at functions.test.ts:N`);
  verify(a, b);
});

test("verify keeps failing for a poller, but not for a helper that a test calls twice", async () => {
  const shop = new MockShop();
  shop.EXPECT().open();
  await expect(vi.waitFor(() => verify(shop), { timeout: 30, interval: 1 })).rejects.toThrow("Missing call: Shop.open");
  shop.EXPECT().close();
  for (let attempt = 0; attempt < 3; attempt++) expect(() => verify(shop)).toThrow("Missing call: Shop.close");
  const check = () => verify(shop);
  shop.EXPECT().send(1);
  expect(check).toThrow("Missing call: Shop.send");
  expect(check).not.toThrow();
});

test("reset forgets expectations, calls and failures", () => {
  const shop = new MockShop();
  shop.EXPECT().open();
  expect(shop.close).toThrow();
  reset(shop);
  verify(shop);
  expect(calls(shop)).toEqual([]);
  expect(shop.open).toThrow("has no expectations");
});

test("lenient gives each zero value, and fails where there is none", async () => {
  const zeros = {
    void: undefined,
    undefined,
    null: null,
    string: "",
    number: 0,
    bigint: 0n,
    boolean: false,
    array: [],
  };
  const mock = lenient(
    new (define("Zeros", Object.fromEntries(Object.keys(zeros).map((zero) => [zero, { zero } as never]))))(),
  );
  expect(Object.keys(zeros).map((name) => mock[name]())).toEqual(Object.values(zeros));
  const shop = lenient(new MockShop());
  expect(shop.on("a")).toBe(shop);
  await expect(shop.find(1)).resolves.toBeUndefined();
  expect(shop.load).toThrow("no zero value");
  expect(() => shop.region).toThrow("Unexpected read");
});

test("lenient spares only the methods named, and only while they have no expectations", () => {
  const shop = lenient(new MockShop(), "send", "flush");
  shop.send(1);
  shop.flush();
  expect(shop.open).toThrow("Unexpected call");
  shop.EXPECT().send(2);
  expect(() => shop.send(1)).toThrow("Unexpected call");
  expect(() => lenient(shop, "sned")).toThrow('Shop has no method "sned"');
});

test("delegate sends members with no expectations to the real object", () => {
  const real = {
    region: "eu",
    label: "real",
    flush: () => "flushed",
    charge(amount: number) {
      return `${amount} in ${this.region}`;
    },
    on() {
      return this;
    },
    load: () => "real",
  };
  const shop = delegate(new MockShop(), real);
  shop.EXPECT().load(1).returns("mocked");
  shop.region = "us";
  expect([shop.charge(5), shop.load(1), shop.label, shop.flush()]).toEqual(["5 in us", "mocked", "real", "flushed"]);
  expect(shop.on()).toBe(shop);
  expect(calls(shop.charge)).toEqual([[5]]);
  expect(() => shop.load(2)).toThrow("Unexpected call");
  expect(shop.open).toThrow("Unexpected call");
});

test("the members that a real object lacks stay strict", () => {
  const shop = delegate(new MockShop(), { charge: () => "real" });
  expect(shop.charge(1)).toBe("real");
  expect(shop.open).toThrow("Unexpected call");
  expect(() => shop.region).toThrow("Unexpected read");
  shop.region = "eu";
  expect({ ...shop }.region).toBe("eu");
});

test("partial gives its fields back", () => {
  const fields = { id: 1 };
  expect(partial<{ id: number; name: string }>(fields)).toBe(fields);
});

test("what is no mock is refused, not passed over", () => {
  for (const action of [verify, reset, calls, lenient]) expect(() => action({})).toThrow("takes a mock");
  expect(() => verify()).toThrow("at least one mock");
  expect(() => calls(() => {})).toThrow("takes a mock");
});
