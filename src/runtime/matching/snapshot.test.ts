import { EventEmitter } from "node:events";
import { PassThrough } from "node:stream";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arg, calls, lenient, reset, stub, verify } from "../index.js";
import { MockShop, messageOf } from "../testing/mocks.js";

/** Whether an expectation of `want` takes `got` after `change` has run. */
function takesAfter(want: unknown, change: () => unknown, got: unknown): boolean {
  const shop = new MockShop();
  shop.EXPECT().send(want);
  change();
  try {
    shop.send(got);
    return true;
  } catch {
    reset(shop);
    return false;
  }
}

function recorded(value: unknown, change: () => unknown) {
  const shop = lenient(new MockShop());
  shop.send(value);
  change();
  return calls(shop.send)[0][0];
}

class Account {
  status = "new";
  subscribe() {}
  emit() {}
}
class Safe {
  #items = [0];
  put() {
    this.#items.push(1);
  }
}
class Wallet {
  #cents = 0;
  get cents() {
    return this.#cents;
  }
  pay() {
    this.#cents++;
  }
}

const KINDS: [string, () => object, (value) => unknown][] = [
  ["a property", () => ({ a: { b: 1 } }), (value) => value.a.b++],
  ["a new property", () => ({}), (value) => Object.assign(value, { a: 1 })],
  ["a deleted property", () => ({ a: 1 }), (value) => Reflect.deleteProperty(value, "a")],
  ["a list", () => [1], (value) => value.push(2)],
  ["a Map", () => new Map([["a", [1]]]), (value) => value.get("a").pop()],
  ["a Set", () => new Set([1]), (value) => value.add(2)],
  ["a Date", () => new Date(1), (value) => value.setTime(2)],
  ["a URL", () => new URL("https://example.com/"), (value) => value.searchParams.set("a", "b")],
  ["Headers", () => new Headers({ a: "1" }), (value) => value.set("a", "2")],
  ["a Buffer", () => Buffer.from("ab"), (value) => value.fill(0)],
  ["a typed array", () => new Float64Array([1]), (value) => value.fill(2)],
  ["an ArrayBuffer", () => new ArrayBuffer(1), (value) => new Uint8Array(value).fill(1)],
  ["an error", () => new TypeError("a"), (value) => Object.assign(value, { message: "b" })],
  ["an instance", () => new Account(), (value) => Object.assign(value, { status: "closed" })],
  ["a private field", () => new Wallet(), (value) => value.pay()],
  ["a private field that nothing shows", () => new Safe(), (value) => value.put()],
];

describe.for(KINDS)("a change to %s", ([, make, change]) => {
  test("does not reach an expectation", () => {
    const [a, b, c] = [make(), make(), make()];
    expect([
      takesAfter({ a }, () => {}, { a }),
      takesAfter({ b }, () => change(b), { b }),
      takesAfter({ c }, () => change(c), { c: make() }),
    ]).toEqual([true, false, true]);
  });

  test("does not reach the record of a call", () => {
    const value = make();
    expect(recorded(value, () => {})).toBe(value);
    const copy = recorded(value, () => change(value));
    expect(copy).not.toBe(value);
    expect(copy).toStrictEqual(make());
    expect([takesAfter(make(), () => {}, copy), takesAfter(value, () => {}, copy)]).toEqual([true, false]);
  });
});

test.for<(user) => unknown>([
  (user) => arg.eq(user),
  (user) => arg.like(user),
  (user) => arg.except(user, "id"),
  (user) => arg.instanceOf(Object, user),
  (user) => arg.allOf(arg.any(), user),
  (user) => arg.anyOf(user, 1),
  (user) => arg.not(arg.not(user)),
  (user) => arg.described(user, { want: "Ann" }),
  (user) => ({ id: 1, tags: arg.inAnyOrder(user.tags) }),
  (user) => expect.objectContaining(user),
])("a matcher holds its value too: %s", (matcherOf) => {
  const user = { id: 1, tags: ["a"] };
  expect(takesAfter(matcherOf(user), () => {}, user)).toBe(true);
  expect(takesAfter(matcherOf(user), () => user.tags.push("b"), user)).toBe(false);
  expect(takesAfter(arg.same(user), () => user.tags.push("c"), user)).toBe(true);
});

test("so is what a getter shows of a closure", () => {
  function makeCart() {
    const items = [];
    return {
      items,
      cart: {
        get items() {
          return [...items];
        },
        get time() {
          return process.hrtime.bigint();
        },
      },
    };
  }
  const { cart, items } = makeCart();
  expect(takesAfter(cart, () => {}, cart)).toBe(true);
  expect(takesAfter(cart, () => items.push(1), cart)).toBe(false);
});

test("the failure names the path, and offers arg.same", () => {
  const shop = new MockShop();
  const ann = { name: "Ann", tags: [] };
  shop.EXPECT().send(ann);
  ann.name = "";
  expect(messageOf(() => shop.send(ann))).toBe(`Unexpected call: Shop.send({ name: "", tags: [] })

  send({ name: "Ann", tags: [] })  set at snapshot.test.ts:N
    argument \`message\` differs at .name
      - want "Ann"
      + got  ""
      this is the object that the test gave, but it has changed since. Expect its new value, or write arg.same(...) to take that object in any state`);
  reset(shop);
});

test.for<[string, () => object]>([
  ["function", () => () => {}],
  ["promise", () => Promise.resolve()],
  ["mock", () => new MockShop()],
  ["mock of another library", () => ({ _isMockObject: true })],
  ["emitter", () => new EventEmitter()],
  ["stream", () => new PassThrough()],
  ["EventTarget", () => new (class extends EventTarget {})()],
  ["observable", () => ({ subscribe() {}, pipe() {} })],
  ["timer", () => setTimeout(() => {})],
])("a %s is never copied", ([, make]) => {
  const live = make();
  const change = () => Object.assign(live, { state: Symbol() });
  expect(takesAfter({ live }, change, { live })).toBe(true);
  const holder = { live, turn: 1 };
  expect(recorded(holder, () => [change(), holder.turn++]).live === live).toBe(true);
});

test("a copy shares what is unchanged, and keeps its cycles", () => {
  const order = { customer: { name: "Ann" }, lines: [] };
  order.lines.push({ order });
  const copy = recorded(order, () => order.lines.pop());
  expect([copy.customer === order.customer, copy.lines[0].order === copy]).toEqual([true, true]);
});

test("each call has its own record, in `calls`, in `arg.into` and for the runner's matchers", () => {
  const shop = new MockShop();
  const [seen, batch] = [[], [1]];
  shop
    .EXPECT()
    .send(arg.into(seen))
    .run((list) => list.push(list.length + 1));
  shop.send(batch);
  shop.send(batch);
  expect([seen, calls(shop.send).flat(), calls(shop).flatMap(({ args }) => args)]).toEqual(
    Array(3).fill([[1], [1, 2]]),
  );
  expect(shop.send).toHaveBeenNthCalledWith(1, [1]);
  expect(shop.send).not.toHaveBeenCalledWith(batch);
  batch.length = 1;
  expect(seen[0]).toBe(batch);
  verify(shop);
});

test("recording a call runs no getter, and outlasts a revoked Proxy", () => {
  const shop = new MockShop();
  stub(shop.send);
  let reads = 0;
  const { proxy, revoke } = Proxy.revocable({ id: 1 }, {});
  shop.send(Object.defineProperty({ draft: proxy }, "lazy", { get: () => reads++, enumerable: true }));
  revoke();
  expect([calls(shop.send)[0][0].draft, reads]).toEqual([{ id: 1 }, 0]);
});

test("a copy's plain getter gives the private field as it was, and a method says why it cannot", () => {
  const wallet = new Wallet();
  const copy = recorded(wallet, () => wallet.pay());
  expect([copy.cents, wallet.cents]).toEqual([0, 1]);
  expect(() => copy.pay()).toThrow("pay reads a #private field, and this is a copy");
});

test("after random changes, the verdict and the record are those of deep copies", () => {
  const leaf = fc.oneof(
    fc.nat(2),
    fc.constantFrom("a", null),
    fc.nat(2).map((time) => new Date(time)),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom("a", "b"), tie("value"), { noNullPrototype: true }),
      fc.array(fc.tuple(fc.nat(2), tie("value")), { maxLength: 2 }).map((entries) => new Map(entries)),
      fc.array(fc.nat(3), { maxLength: 2 }).map((items) => new Set(items)),
      fc.uint8Array({ maxLength: 2, max: 1 }),
    ),
  }));
  function objectsIn(root: object) {
    const found = new Set([root]);
    for (const each of found) {
      for (const part of each instanceof Map ? each.values() : Object.values(each)) {
        if (typeof part === "object" && part) found.add(part);
      }
    }
    return [...found];
  }
  function change(root: object, [where, how, part]: [number, number, unknown]) {
    const objects = objectsIn(root);
    const object = objects[where % objects.length];
    const key = ["a", "b"][how % 2];
    if (object instanceof Date) object.setTime(how % 3);
    else if (object instanceof Uint8Array) object.fill(how % 2);
    else if (object instanceof Set) object[how < 3 ? "add" : "delete"](how % 3);
    else if (object instanceof Map) object[how < 3 ? "set" : "delete"](how % 3, part);
    else if (Array.isArray(object)) [() => object.push(part), () => object.pop(), () => object.reverse()][how % 3]();
    else if (how < 4) object[key] = part;
    else delete object[key];
  }
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(5), value), { maxLength: 2 });
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(value, value, changes, changes, fc.nat(2), (a, b, before, after, which) => {
      const [want, early, late] = structuredClone([{ a, b, alias: a }, before, after]);
      const written = structuredClone(want);
      const got = [want, { ...want }, structuredClone(want)][which];
      const shop = new MockShop();
      stub(shop.send);
      shop.EXPECT().send(want).maybe().returns("taken");
      for (const each of early) change(want, each);
      const passed = structuredClone(got);
      const isTaken = shop.send(got) === "taken";
      for (const each of late) change(got, each);

      expect(isTaken).toBe(isDeepStrictEqual(written, passed));
      expect(isDeepStrictEqual(calls(shop.send)[0][0], passed)).toBe(true);
      outcomes.add(`${isTaken} ${calls(shop.send)[0][0] === got}`);
    }),
    { seed: 23, numRuns: 1000 },
  );
  expect(outcomes.size).toBe(4);
});
