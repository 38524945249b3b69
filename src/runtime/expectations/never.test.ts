import { expect, test, vi } from "vitest";
import { arg, delegate, lenient, reset, stub, verify } from "../index.js";
import { MockShop, messageOf } from "../testing/mocks.js";

const stubbed = () => {
  const shop = new MockShop();
  stub(shop.send);
  return shop;
};

test.for([
  ["a stub", stubbed],
  ["lenient", () => lenient(new MockShop())],
  ["initial", () => new MockShop({ send() {} })],
  ["delegate", () => delegate(new MockShop(), { send() {} })],
] as const)("never() fails if %s has taken such a call, as it was passed, also when that is caught", ([, make]) => {
  const shop = make();
  const message = { id: 1 };
  shop.send(message);
  message.id = 2;
  shop.EXPECT().send({ id: 2 }).never();
  verify(shop);
  expect(() => shop.EXPECT().send({ id: 1 }).times(0)).toThrow("had already answered this call");
  expect(() => verify(shop)).toThrow("Unexpected call: Shop.send({ id: 1 })");
});

test("a call that an expectation took stays that one's, and reset forgets the others", () => {
  const shop = stubbed();
  shop.send(1);
  reset(shop);
  shop.EXPECT().send(2);
  shop.send(2);
  shop.EXPECT().send(arg.any()).never();
  verify(shop);
});

test.for([() => {}, vi.fn()])("never() fails if its method is replaced, before or after: %s", (replacement) => {
  const [before, after] = [new MockShop(), new MockShop()];
  before.send = replacement;
  expect(() => before.EXPECT().send(1).never()).toThrow("send was replaced");
  after.EXPECT().send(1).never();
  after.send = replacement;
  expect(messageOf(() => verify(after))).toBe(`Unchecked never(): Shop.send(1)

  send(1)  set at never.test.ts:N
    cannot see its calls, because send was replaced, by assignment or with spyOn.
    Leave the method in place, and answer its other calls with stub(mock.send).`);
});

test("never() forbids its object as it was written, and that very object after a change", () => {
  const shop = stubbed();
  const ann = { name: "Ann" };
  shop.EXPECT().send(ann).never();
  ann.name = "Anne";
  for (const user of [ann, { name: "Ann" }]) expect(() => shop.send(user)).toThrow("expected never to be called");
  shop.send({ name: "Bob" });
});
