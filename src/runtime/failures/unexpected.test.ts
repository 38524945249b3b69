import { expect, test } from "vitest";
import { arg, delegate, lenient, verify } from "../index.js";
import { print } from "../matching/print.js";
import { MockShop, messageOf, thrownBy } from "../testing/mocks.js";

test("it shows each expectation, the closest first, with why it did not fit", () => {
  const shop = new MockShop();
  shop.EXPECT().save(arg.any()).once();
  shop.EXPECT().save({ id: "1", name: "Ann" });
  shop.EXPECT().save({ id: "2", name: "Bob" });
  shop.save({});
  expect(
    messageOf(() => shop.save({ id: "1", name: "Anne" })),
  ).toBe(`Unexpected call: Shop.save({ id: "1", name: "Anne" })

  save({ id: "1", name: "Ann" })  set at unexpected.test.ts:N
    argument \`user\` differs at .name
      - want "Ann"
      + got  "Anne"
  save(any)  set at unexpected.test.ts:N
    expected once, and already called once
  save({ id: "2", name: "Bob" })  set at unexpected.test.ts:N
    argument \`user\` differs at .id
      - want "2"
      + got  "1"`);
});

test("it says which later expectation overrode one that fits", () => {
  const shop = new MockShop();
  shop.EXPECT().send(arg.any());
  shop.EXPECT().send(1).never();
  expect(messageOf(() => shop.send(1))).toMatch(/never to be called\n.*\n +overridden by the later expectation at/);
});

test.for([
  ["lenient()", () => lenient(new MockShop())],
  ["delegate()", () => delegate(new MockShop(), { send() {} })],
  ["What the mock was given", () => new MockShop({ send() {} })],
] as const)("it says that an expectation set aside: %s", ([fallback, make]) => {
  const shop = make();
  shop.EXPECT().send(1);
  expect(() => shop.send(2)).toThrow(`${fallback} does not apply, because send has expectations.`);
});

test("actual and expected are plain data, in which a matcher that accepts is no difference", () => {
  const shop = new MockShop();
  shop.EXPECT().send({ id: arg.any(), name: "Ann", shop });
  expect(thrownBy(() => shop.send({ id: 1, name: "Anne", shop }))).toMatchObject({
    actual: [{ id: 1, name: "Anne", shop: "[mock Shop]" }],
    expected: [{ id: 1, name: "Ann", shop: "[mock Shop]" }],
  });
});

test("it keeps the arguments as they were at the call", () => {
  const shop = new MockShop();
  const user = { name: "Ann" };
  thrownBy(() => shop.send(user));
  user.name = "changed";
  expect(() => verify(shop)).toThrow('Shop.send({ name: "Ann" })');
});

test("it stays short for huge arguments, and still shows the place that differs", () => {
  const shop = new MockShop();
  const rows = (last: string) =>
    Array.from({ length: 20_000 }, (_, id) => ({ id, text: "x".repeat(200) + (id === 19_999 ? last : "") }));
  shop.EXPECT().send(rows("want"));
  const error = thrownBy(() => shop.send(rows("got")));
  expect(error.message).toMatch(/at \[19999\]\.text\n.*x{30}want"\n.*x{30}got"/);
  expect(error.message.length).toBeLessThan(1200);
  expect(JSON.stringify(error).length).toBeLessThan(50_000);
});

test("a call is recorded though its argument cannot be looked at", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const hostile = new Proxy({}, new Proxy({}, { get: () => () => expect.unreachable() }));
  for (const value of [proxy, { draft: proxy }, [proxy], new Set([proxy]), hostile, { draft: hostile }]) {
    for (const want of [{ draft: { id: 1 } }, arg.like({ draft: { id: 1 } }), [{}], "text"]) {
      const shop = new MockShop();
      shop.EXPECT().send(want).maybe();
      thrownBy(() => shop.send(value));
      expect(() => verify(shop)).toThrow(/^Unexpected call: Shop.send\(.*\[unprintable\]/);
    }
  }
});

test("the error has no field of the library's own", () => {
  const error = thrownBy(() => new MockShop().open());
  expect(Reflect.ownKeys(error).sort()).toEqual(["actual", "expected", "message", "name", "showDiff", "stack"]);
});

test("it says why two values that print alike differ", () => {
  const shop = new MockShop();
  shop.EXPECT().send(new MockShop());
  expect(() => shop.send(new MockShop())).toThrow("match only by identity");
});

test.for<[unknown, string]>([
  [[-0, 1n, "a\n", Symbol("s"), undefined], '[-0, 1n, "a\\n", Symbol(s), undefined]'],
  [{ "a-b": new Map([[1, new Set([2])]]) }, '{ "a-b": Map { 1 => Set { 2 } } }'],
  [
    [new Date(0), /a/g, new URL("https://example.com")],
    '[Date(1970-01-01T00:00:00.000Z), /a/g, URL("https://example.com/")]',
  ],
  [[new TypeError("no"), new Uint8Array(12)], '[TypeError("no"), Uint8Array [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, … 2 more]]'],
  [[new Headers({ a: "1" }), Promise.resolve()], '[Headers { "a" => "1" }, [Promise]]'],
  [[new MockShop().save, print], "[[function Shop.save], [function print]]"],
  [[expect.any(String), expect.objectContaining({ a: 1 })], "[Any<String>, ObjectContaining({ a: 1 })]"],
  [Object.defineProperty({}, "a", { enumerable: true, get: () => expect.unreachable() }), "{ a: [getter] }"],
])("prints %#", ([value, text]) => {
  expect(print(value)).toBe(text);
});
