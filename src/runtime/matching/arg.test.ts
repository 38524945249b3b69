import { expect, test } from "vitest";
import { arg } from "../index.js";
import { accepts, MockShop, messageOf } from "../testing/mocks.js";

const ann = { id: "1" };

class Order {
  private readonly _id: number;
  constructor(
    id: number,
    readonly total: number,
  ) {
    this._id = id;
  }
  get id() {
    return this._id;
  }
  toJSON() {
    return { id: this.id, total: this.total };
  }
}

test.for<[string, unknown, unknown[], unknown[]]>([
  ["any", { a: arg.any() }, [{}, { a: 1 }], [{ b: 1 }]],
  ["nil", arg.nil(), [null, undefined], [0, ""]],
  ["rest in a list", [1, arg.rest()], [[1], [1, 2, 3]], [[], [2]]],
  ["eq", arg.eq(ann), [{ id: "1" }], [{ id: "1", more: 1 }]],
  ["same", arg.same(ann), [ann], [{ id: "1" }]],
  ["like", arg.like({ a: { b: [{ c: 1 }] } }), [{ a: { b: [{ c: 1, d: 2 }], e: 3 } }], [{ a: { b: [] } }, {}, null, 1]],
  [
    "like, on a getter",
    arg.like({ pathname: "/a" }),
    [new URL("https://example.com/a")],
    [new URL("https://example.com")],
  ],
  ["eq inside like", arg.like({ a: arg.eq({ b: 1 }) }), [{ a: { b: 1 }, c: 1 }], [{ a: { b: 1, c: 1 } }]],
  [
    "except",
    arg.except({ id: 1, at: 1, user: ann }, "id", "at"),
    [{ id: 2, user: { id: "1" } }],
    [{ id: 1, at: 1, user: { id: "2" } }, { user: ann, more: 1 }, null],
  ],
  ["except, on an instance", arg.except(new Order(1, 5), "id"), [new Order(2, 5)], [new Order(1, 6), { total: 5 }]],
  ["ofType", arg.ofType("string"), [""], [1, undefined]],
  [
    "instanceOf",
    arg.instanceOf(Error, { message: "a" }),
    [new TypeError("a")],
    [new Error("b"), { message: "a" }, "a"],
  ],
  ["regex, with a global pattern", arg.regex(/1/g), ["1", "1"], ["2", 1]],
  ["len", arg.len(1), ["a", [0], new Set([0]), new Map([[0, 0]])], ["", null, 1]],
  ["inAnyOrder", arg.inAnyOrder([1, 1, ann]), [[{ id: "1" }, 1, 1]], [[ann, ann, 1], [1, ann], "abc"]],
  ["inAnyOrder, where the first fit is wrong", arg.inAnyOrder([arg.any(), ann]), [[ann, 2]], [[1, 2]]],
  ["not", arg.not(ann), [1], [{ id: "1" }]],
  ["allOf", arg.allOf(arg.len(1), arg.not("a")), ["b"], ["a", "bb"]],
  ["anyOf", arg.anyOf(1, arg.nil()), [1, null], [2]],
  ["where", arg.where((user) => user.id === "1"), [ann], [{}, undefined]],
  ["not, around a predicate that throws", arg.not(arg.where((user) => user.id === "1")), [{}], [ann, undefined]],
  [
    "not, around anyOf and a throw",
    arg.not(
      arg.anyOf(
        arg.where((user) => user.id),
        7,
      ),
    ),
    [{}],
    [ann, undefined],
  ],
  ["not, around a list and a throw", arg.not(arg.inAnyOrder([arg.where((user) => user.id)])), [[{}]], [[undefined]]],
  [
    "not, around the runner's matcher and a throw",
    arg.not(expect.objectContaining({ a: arg.where((a) => a.b) })),
    [{ a: {} }],
    [{ a: null }],
  ],
  [
    "the runner's not, around a throw",
    expect.not.objectContaining({ a: arg.where((a) => a.b) }),
    [{ a: {} }],
    [{ a: null }],
  ],
  [
    "anyOf, where another matches after a throw",
    arg.anyOf(
      arg.where((user) => user.id),
      null,
    ),
    [null],
    [undefined],
  ],
  ["not inside like", arg.like({ user: arg.not(ann) }), [{ user: { id: "2", a: 1 } }], [{ user: { id: "1", a: 1 } }]],
  ["anyOf inside like", arg.like({ user: arg.anyOf(ann, 1) }), [{ user: { id: "1", a: 1 } }], [{ user: { id: "2" } }]],
  ["where, with an async predicate", arg.where((async () => true) as never), [], [1]],
  ["described", arg.described(1, { want: "one" }), [1], [2]],
  [
    "in a Map and a Set",
    new Map([[1, new Set([arg.nil()])]]),
    [new Map([[1, new Set([null])]])],
    [new Map([[1, new Set([0])]])],
  ],
])("%s", ([, want, yes, no]) => {
  expect([...yes, ...no].map((got) => accepts(want, got))).toEqual([...yes.map(() => true), ...no.map(() => false)]);
});

test("into pushes only when its expectation takes the call", () => {
  const shop = new MockShop();
  const seen: unknown[] = [];
  shop.EXPECT().greet({ name: arg.anyOf(arg.allOf(arg.into(seen), "never"), arg.into(seen)) }, "Dr");
  shop.EXPECT().greet(arg.any(), "Mr");
  shop.EXPECT().greet({ name: "Bob" }, "Dr");
  shop.greet({ name: "Ann" }, "Dr");
  shop.greet({ name: "Tom" }, "Mr");
  shop.greet({ name: "Bob" }, "Dr");
  expect(seen).toEqual(["Ann"]);
});

test("a trailing undefined is absent, and arguments past the declared ones are ignored", () => {
  const shop = new MockShop();
  shop.EXPECT().greet("Ann");
  shop.EXPECT().charge(5).returns("ok");
  shop.EXPECT().log("info", 1);
  shop.greet("Ann", undefined);
  expect([5].map(shop.charge)).toEqual(["ok"]);
  expect(() => shop.greet("Ann", "Dr")).toThrow("argument `title` differs");
  expect(() => shop.log("info", 1, 2)).toThrow("argument `parts[1]` differs");
});

test("rest takes the remaining arguments, or none, and must come last", () => {
  const shop = new MockShop();
  shop.EXPECT().log("info", arg.rest());
  shop.log("info");
  shop.log("info", 1, 2);
  expect(() => shop.log("warn")).toThrow("Unexpected call");
  expect(() => shop.EXPECT().log(arg.rest(), 1)).toThrow("must be the last");
});

test("described and where put their own words in a failure", () => {
  const shop = new MockShop();
  shop.EXPECT().send(arg.described(arg.like(ann), { want: "Ann", got: (user) => `user ${user.id}` }));
  shop.EXPECT().send(arg.where((user) => user.missing.id, "a valid user"));
  const message = messageOf(() => shop.send({ id: "2" }));
  expect(message).toContain("- want Ann\n      + got  user 2");
  expect(message).toMatch(/- want a valid user\n.*\n +matching it threw TypeError/);
});
