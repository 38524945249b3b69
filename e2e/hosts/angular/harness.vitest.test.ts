import { Injector } from "@angular/core";
import { TestBed } from "@angular/core/testing";
import { lenient, stub } from "mocker-ts";
import { expect, test } from "vitest";
import { ConstructedHarness } from "./mocks/constructed.harness";
import { EffectfulHarness } from "./mocks/effectful.harness";
import { FieldsHarness } from "./mocks/fields.harness";
import { IsOpenHarness } from "./mocks/is-open.harness";

test("each field gets its mock or its value, and one token has one mock", () => {
  const { subject, orders, baseOrders, store, log, now } = new FieldsHarness({ url: "/api", role: "tab" });
  orders.EXPECT().total("own").returns(1);
  baseOrders.EXPECT().total("first").returns(2);
  store.EXPECT().get().returns("stored");
  log.EXPECT().write("read");
  stub(now).returns(3);

  expect(subject.read()).toEqual([1, 2, "stored", "/api", null, "tab", 3]);
  expect(baseOrders).toBe(orders);
});

test("what is given under one name of a token serves for all", () => {
  const harness = new FieldsHarness({ url: "", role: "", theme: "dark", baseOrders: { total: () => 7 } });
  lenient(harness.log);
  stub(harness.store.get).returns("");
  stub(harness.now).returns(0);
  expect(harness.subject.read().slice(0, 5)).toEqual([7, 7, "", "", "dark"]);
});

test("a value that cannot be mocked must be given", () => {
  // @ts-expect-error
  expect(() => new FieldsHarness({ role: "tab" })).toThrow("cannot mock `url`, so it must be given");
  // @ts-expect-error
  expect(() => new ConstructedHarness()).toThrow("cannot mock `url`, so it must be given");
});

test("a constructor's body and defaults inject too, and a member that is read at once is set up first", () => {
  const harness = new ConstructedHarness({ url: "/api", clock: undefined });
  harness.route.EXPECT().id().returns("r1");
  harness.orders.EXPECT().total("1").returns(5);
  expect(harness.subject.read()).toEqual(["r1", "/api", -1, 5]);
});

test("a function injects while it runs", () => {
  const harness = new IsOpenHarness({ id: "1" });
  harness.orders.EXPECT().total("1").returns(5);
  expect(harness.subject).toBe(true);
});

test.fails("a token that nothing provides fails the test, also when that is caught", () => {
  try {
    void new EffectfulHarness().subject;
  } catch {}
});

test("an injector provides the rest", () => {
  const { subject, orders } = new EffectfulHarness({}, { injector: TestBed.inject(Injector) });
  orders.EXPECT().total("2").returns(0).once();
  subject.show("2");
  TestBed.tick();
});
