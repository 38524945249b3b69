import { expect, test } from "@jest/globals";
import { lenient } from "mocker-ts";
import { FieldsHarness } from "./mocks/fields.harness";
import { UnseenHarness } from "./mocks/unseen.harness";

test("each injected field gets its mock or its value, and no other field does", () => {
  const { subject, orders, backup, store, audit } = new FieldsHarness({ url: "/api" });
  orders.EXPECT().total("1").returns(1);
  backup.EXPECT().total("2").returns(2);
  store.EXPECT().get().returns("stored");
  audit.EXPECT().log().returns("logged");

  expect(subject.read()).toEqual([1, 2, "stored", "/api", 10, "logged"]);
  expect(subject.other).toBeUndefined();
});

test("an optional field may be given or left out, and any other must be there", () => {
  const { subject, orders, backup, store } = new FieldsHarness({ url: "", limit: 2, audit: undefined });
  for (const mock of [orders, backup, store]) lenient(mock);
  expect(subject.read().slice(4)).toEqual([2, undefined]);
  // @ts-expect-error
  expect(() => new FieldsHarness()).toThrow("cannot mock `url`, so it must be given");
});

test("a field that only NestJS knows of fails its test when it is read, also when that is caught", () => {
  let end = () => {};
  const context = { after: (hook: () => void) => (end = hook) };
  new UnseenHarness({}, { test: context }).subject.read();
  expect(end).toThrow("Unexpected read: Unseen.orders");
});

test("such a field may be assigned", () => {
  const { subject } = new UnseenHarness();
  subject.orders = { total: () => 4 };
  expect(subject.read()).toBe(4);
});
