import { describe, expect, test } from "vitest";
import { define, MockShop, messageOf } from "../testing/mocks.js";
import { defineMock, mockFactory, unused, verify, verifyAll } from "../vitest.js";

const MockGateway = define("PaymentGateway", {});

test.for([class PaymentGateway {}, "PAYMENT_GATEWAY", "payment-gateway", Symbol("PaymentGateway")])(
  "the token %s has the type's name",
  (token) => {
    const gateway = new MockGateway();
    expect(mockFactory(MockShop, gateway)(token)).toBe(gateway);
  },
);

test("a pair serves its own token, before a mock of that name", () => {
  class Shop {}
  const [config, idle, shop] = [() => "a function", unused(), new MockShop()];
  const factory = mockFactory(shop, [Shop, MockGateway], ["CONFIG", config], ["IDLE", idle], ["NONE", undefined]);

  expect(factory(Shop)).toBeInstanceOf(MockGateway);
  expect([factory("CONFIG"), factory("IDLE") === idle, factory("NONE")]).toEqual([config, true, undefined]);
  expect(factory(class Shop {})).toBe(shop);
});

test("a constructor makes one mock for each token", () => {
  const factory = mockFactory(["MAIN", MockShop], ["SPARE", MockShop]);
  const main = factory("MAIN");
  expect(factory("MAIN")).toBe(main);
  expect(factory("SPARE")).not.toBe(main);
});

describe("a factory that tests share", () => {
  const factory = mockFactory(defineMock("Shop", { open: { zero: "void" } }));

  test.for([1, 2])("gives test %i a mock of its own", () => {
    const shop = factory("Shop") as InstanceType<typeof MockShop>;
    shop.EXPECT().open().once();
    shop.open();
    verify(shop);
  });
});

test.fails("the use of a dependency with no mock fails the test, though it is caught", () => {
  const mailer = mockFactory(MockShop)(class Mailer {}) as { send(): void };
  try {
    mailer.send();
  } catch {}
});

describe("a dependency with no mock", () => {
  const message = messageOf(() => (mockFactory(MockShop)(Symbol("MAILER")) as { send(): void }).send());
  // The use would otherwise fail this file.
  const reported = messageOf(verifyAll);

  test("may have its class searched for decorators, but is no instance of anything", () => {
    const mailer = mockFactory()("MAILER");
    expect([Reflect.ownKeys(Object.getPrototypeOf(mailer)), mailer.constructor]).toEqual([[], Object]);
    expect(() => mailer instanceof Error).toThrow("its class was asked for");
    expect(verifyAll).toThrow("its class was asked for");
  });

  test("is named in the failure, with the fix", () => {
    expect(reported).toBe(message);
    expect(message).toContain("Unexpected use of MAILER, which has no mock: .send was read");
    expect(message).toContain("Add its mock to mockFactory at mock-factory.test.ts:N");
  });
});

test("what cannot be matched to a token is refused", () => {
  expect(messageOf(() => mockFactory({ id: 1 }))).toBe(
    "mockFactory takes mocks and their constructors, not { id: 1 }. Give any other value with its token: [token, value].",
  );
  expect(() => mockFactory(class Shop {})).toThrow("takes mocks and their constructors");
  expect(() => mockFactory(MockShop, new MockShop())).toThrow("two mocks of Shop");
});
