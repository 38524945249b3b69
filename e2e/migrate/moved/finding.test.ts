import type { Socket } from "node:net";
import { expect, test } from "@jest/globals";
import { arg, calledWith, mockFunction, type MockOf, mockOf } from "mocker-ts/jest/spies";
import type { Clock as Calendar } from "./billing/calendar.js";
import type Gateway from "./billing/gateway.js";
import type { Clock } from "./billing/ports.js";
import type { Bus, Client, Item, Notify } from "./ports.js";
import { fake, storeWith } from "./testing/helpers.js";

interface Local {
  ping(): string;
}

const item: Item = { id: "1", price: 5, owner: { name: "Ann", email: "ann@example.com" } };

test("passes: a renamed import, a namespace and a default export", () => {
  const gateway: MockOf<Gateway> = mockOf();
  const bus = mockOf<Bus>();
  gateway.pay.mockReturnValue("paid");
  calledWith(bus.send, arg.where((value) => typeof value === "number" && !Number.isNaN(value))).mockReturnValue("sent");
  expect([gateway.pay(1), bus.send(1), bus.send("1")]).toEqual(["paid", "sent", undefined]);
});

test("passes: two types of one name", () => {
  const [clock, calendar] = [mockOf<Clock>(), mockOf<Calendar>()];
  clock.now.mockReturnValue(1);
  calendar.today.mockReturnValue("Monday");
  expect([clock.now(), calendar.today()]).toEqual([1, "Monday"]);
});

test("passes: helpers, and an export of the library under another name", async () => {
  const store = storeWith(item);
  calledWith(store.get, "2").mockResolvedValue({ ...item, id: "2" });
  const client: MockOf<Client, "deep"> = mockOf.deep<Client>();
  client.billing.cards.charge.mockResolvedValue({ ok: true });
  const bus = fake<Bus>();
  bus.send.mockReturnValue("sent");

  expect([await store.get("1"), (await store.get("2"))?.id, await store.get("3")]).toEqual([item, "2", undefined]);
  expect([await client.billing.cards.charge(1), bus.send(1)]).toEqual([{ ok: true }, "sent"]);
});

test("passes: a mock that its place types", () => {
  const use = (bus: Bus) => bus.send(1);
  expect(use(mockOf())).toBeUndefined();
});

test("passes: inline, unexported and computed types", () => {
  const [inline, local, picked] = [mockOf<{ now(): number }>(), mockOf<Local>(), mockOf<Pick<Bus, "send">>()];
  inline.now.mockReturnValue(3);
  calledWith(local.ping).mockReturnValue("pong");
  picked.send.mockReturnValue("sent");
  expect([inline.now(), local.ping(), picked.send(1)]).toEqual([3, "pong", "sent"]);
});

test("passes: function types", () => {
  const [notify, double] = [mockFunction<Notify>(), mockFunction<(n: number) => number>()];
  calledWith(notify, "a").mockReturnValue(true);
  double.mockImplementation((n) => n * 2);
  expect([notify("a"), notify("b"), double(2)]).toEqual([true, undefined, 4]);
  expect(notify).toHaveBeenCalledTimes(2);
});

test("fails: only mockFn makes a function", () => {
  mockOf<Notify>()("a");
});

test("passes: a package's wide class, and a global type", () => {
  const [socket, signal] = [mockOf<Socket>(), mockOf<AbortSignal>({ aborted: true })];
  socket.end();
  signal.throwIfAborted();
  expect(socket.end).toHaveBeenCalledTimes(1);
  expect(signal.aborted).toBe(true);
});

test("passes: data of which an unset property is read stays a mock", () => {
  expect(mockOf<Item>({ id: "1" }).price).toBeTruthy();
});
