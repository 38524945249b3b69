import { expect, test } from "vitest";
import { arg, calls, inOrder, lenient, reset, stub, verify } from "../index.js";
import { define, MockShop, messageOf } from "../testing/mocks.js";

test("it answers any arguments any number of times, and need not be called", async () => {
  const shop = new MockShop();
  stub(shop.charge).returns("paid");
  stub(shop.find).resolves("unused");
  stub(shop.save);
  expect([shop.charge(1), shop.charge(2), await shop.save({})]).toEqual(["paid", "paid", undefined]);
  expect(calls(shop.charge)).toEqual([[1], [2]]);
  verify(shop);
});

test("its answers come in turn, each with its own effects, and the last repeats", () => {
  const shop = new MockShop();
  const seen: unknown[] = [];
  stub(shop.charge)
    .throws(new Error("first"))
    .andThen()
    .run((amount) => seen.push(amount))
    .returns("second")
    .andThen()
    .runAndReturn(String);
  expect(() => shop.charge(1)).toThrow("first");
  expect([2, 3, 4].map(shop.charge)).toEqual(["second", "3", "4"]);
  expect(seen).toEqual([2]);
});

test("a later stub replaces an earlier one, comes before `initial` and lenient, and goes with reset", () => {
  const shop = lenient(new MockShop({ charge: () => "given" }));
  stub(shop.charge).returns("old").andThen().returns("older");
  stub(shop.charge).returns("new");
  expect([shop.charge(1), shop.charge(1)]).toEqual(["new", "new"]);
  reset(shop);
  expect(shop.charge(1)).toBe("given");
});

test("it takes the calls that fit no expectation, and leaves a missing call missing", () => {
  const shop = new MockShop();
  shop.EXPECT().charge(1).returns("expected");
  stub(shop.charge).returns("stubbed");
  expect(shop.charge(2)).toBe("stubbed");
  expect(messageOf(() => verify(shop))).toContain("charge(2)  answered by the stub at stub.test.ts:N");
  expect(shop.charge(1)).toBe("expected");
});

test("it takes no call that is one too many, forbidden, or out of order", () => {
  const shop = new MockShop();
  stub(shop.send);
  shop.EXPECT().send("once").once();
  shop.EXPECT().send(arg.regex(/^no/)).never();
  inOrder(shop.EXPECT().open(), shop.EXPECT().send("later"));
  shop.send("once");
  for (const message of ["once", "not this", "later"]) {
    expect(() => shop.send(message)).toThrow("The stub takes no call that fits an expectation.");
  }
});

test("a never() whose turn has not come leaves the call to the stub", () => {
  const shop = new MockShop();
  stub(shop.send);
  shop.EXPECT().send(1).never().after(shop.EXPECT().close());
  shop.send(1);
  shop.close();
  expect(() => shop.send(1)).toThrow("never");
});

test("it takes a callable mock, and says what is wrong with anything else", () => {
  const double = new (define("Double", {}, { call: { params: ["n"] } }))();
  stub(double).runAndReturn((n) => n * 2);
  expect(double(2)).toBe(4);
  const shop = new MockShop();
  expect(() => stub(shop)).toThrow("Name one of its methods");
  expect(() => stub(shop.flush)).toThrow("An optional method is absent");
  expect(() => stub(() => {})).toThrow("stub takes a method of a mock");
  expect(() => stub(new (define("Wide", { ping: { omitted: true } }))().ping)).toThrow("`members`");
  stub(shop.load);
  expect(shop.load).toThrow(/the stub {2}set at stub.test.ts:\d+\n.*has no answer/);
});

test("it takes no call that adds arguments to a never(), or on which its predicate threw", () => {
  const shop = new MockShop();
  stub(shop.greet).returns(undefined);
  stub(shop.send).returns(undefined);
  shop.EXPECT().greet("Ann").never();
  shop
    .EXPECT()
    .send(arg.where((message) => message.to.isAdmin))
    .never();

  shop.greet("Bob", "Mr");
  shop.send({ to: {} });
  expect(() => shop.greet("Ann", "Ms")).toThrow("never() may be meant for");
  expect(() => shop.send({})).toThrow("isAdmin");
  reset(shop);
});
