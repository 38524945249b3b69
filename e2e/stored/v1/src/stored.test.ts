import { lenient, verify } from "mocker-ts";
import { expect, test } from "vitest";
import { FuncStore } from "./mocks/func-store.mock.js";
import { LoggedClock } from "./mocks/logged-clock.mock.js";
import { MockClient } from "./mocks/mock-client.mock.js";
import { MockNotify } from "./mocks/mock-notify.mock.js";
import { MockStore } from "./mocks/mock-store.mock.js";
import { SpyStore } from "./mocks/spy-store.mock.js";
import { Client } from "./ports.js";

test("methods, properties and zero values", async () => {
  const store = lenient(new MockStore<number>({ name: "main" }), "count");
  store.EXPECT().get("a").resolves(1);
  store.EXPECT().put("a", 1, 2);
  store.EXPECT().scoped("b");

  expect([await store.get("a"), await store.put("a", 1, 2), store.count(), store.name]).toEqual([
    1,
    undefined,
    0,
    "main",
  ]);
  expect(store.scoped("b")).toBe(store);
  expect("flush" in store).toBe(false);
});

test("calls and constructions", () => {
  const [notify, date] = [new MockNotify(), new Date(0)];
  notify.EXPECT()("hello");
  new (notify.EXPECT())("news").returns(date);

  notify("hello");
  expect(new notify("news")).toBe(date);
});

test("a class, with nested, omitted and inherited members", () => {
  const client = new MockClient();
  client.EXPECT_().has("a").returns(true);
  client.store.EXPECT().count().returns(2);

  expect([client instanceof Client, client.has("a"), client.store.count()]).toEqual([true, true, 2]);
  expect(() => client.clear()).toThrow("members");
  expect(() => verify(client)).toThrow("Client.clear");
});

test("the other styles, and a template of the user's own", () => {
  const spy = new SpyStore<number>();
  spy.count.mockReturnValue(3);

  expect([new FuncStore().count(), spy.count(), new LoggedClock({ now: () => 4 }).now()]).toEqual([0, 3, 4]);
});
