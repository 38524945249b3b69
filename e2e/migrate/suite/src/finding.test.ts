import type { Socket } from "node:net";
import { expect, test } from "@jest/globals";
import * as library from "jest-mock-extended";
import { type DeepMockProxy, type MockProxy as Mocked, mock as make, mockFn } from "jest-mock-extended";
import type { Clock as Calendar } from "./billing/calendar.js";
import type Gateway from "./billing/gateway.js";
import type { Clock } from "./billing/ports.js";
import type { Bus, Client, Item, Notify } from "./ports.js";
import { deep, fake, storeWith } from "./testing/helpers.js";

interface Local {
  ping(): string;
}

const item: Item = { id: "1", price: 5, owner: { name: "Ann", email: "ann@example.com" } };

test("passes: a renamed import, a namespace and a default export", () => {
  const gateway: Mocked<Gateway> = make();
  const bus = library.mock<Bus>();
  gateway.pay.mockReturnValue("paid");
  bus.send.calledWith(library.anyNumber()).mockReturnValue("sent");
  expect([gateway.pay(1), bus.send(1), bus.send("1")]).toEqual(["paid", "sent", undefined]);
});

test("passes: two types of one name", () => {
  const [clock, calendar] = [make<Clock>(), make<Calendar>()];
  clock.now.mockReturnValue(1);
  calendar.today.mockReturnValue("Monday");
  expect([clock.now(), calendar.today()]).toEqual([1, "Monday"]);
});

test("passes: helpers, and an export of the library under another name", async () => {
  const store = storeWith(item);
  store.get.calledWith("2").mockResolvedValue({ ...item, id: "2" });
  const client: DeepMockProxy<Client> = deep<Client>();
  client.billing.cards.charge.mockResolvedValue({ ok: true });
  const bus = fake<Bus>();
  bus.send.mockReturnValue("sent");

  expect([await store.get("1"), (await store.get("2"))?.id, await store.get("3")]).toEqual([item, "2", undefined]);
  expect([await client.billing.cards.charge(1), bus.send(1)]).toEqual([{ ok: true }, "sent"]);
});

test("passes: a mock that its place types", () => {
  const use = (bus: Bus) => bus.send(1);
  expect(use(make())).toBeUndefined();
});

test("passes: inline, unexported and computed types", () => {
  const [inline, local, picked] = [make<{ now(): number }>(), make<Local>(), make<Pick<Bus, "send">>()];
  inline.now.mockReturnValue(3);
  local.ping.calledWith().mockReturnValue("pong");
  picked.send.mockReturnValue("sent");
  expect([inline.now(), local.ping(), picked.send(1)]).toEqual([3, "pong", "sent"]);
});

test("passes: function types", () => {
  const [notify, double] = [mockFn<Notify>(), mockFn<(n: number) => number>()];
  notify.calledWith("a").mockReturnValue(true);
  double.mockImplementation((n) => n * 2);
  expect([notify("a"), notify("b"), double(2)]).toEqual([true, undefined, 4]);
  expect(notify).toHaveBeenCalledTimes(2);
});

test("fails: only mockFn makes a function", () => {
  make<Notify>()("a");
});

test("passes: a package's wide class, and a global type", () => {
  const [socket, signal] = [make<Socket>(), make<AbortSignal>({ aborted: true })];
  socket.end();
  signal.throwIfAborted();
  expect(socket.end).toHaveBeenCalledTimes(1);
  expect(signal.aborted).toBe(true);
});

test("passes: data of which an unset property is read stays a mock", () => {
  expect(make<Item>({ id: "1" }).price).toBeTruthy();
});
