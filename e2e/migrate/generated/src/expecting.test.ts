// What a team writes after the move.
import { expect, test } from "@jest/globals";
import { arg, calls, chain, stub } from "mocker-ts";
import { mockOf } from "mocker-ts/jest/spies";
import { MockBus } from "./mocks/bus.mock.js";
import { MockClientDeep } from "./mocks/client-deep.mock.js";
import { MockClientNested } from "./mocks/client-nested.mock.js";
import { MockStore } from "./mocks/store.mock.js";
import type { Item } from "./ports.js";

const item: Item = { id: "1", price: 5, owner: { name: "Ann", email: "ann@example.com" } };

test("passes: EXPECT() beside the runner's set-up", async () => {
  const items = new MockStore<Item>();
  items.get.mockResolvedValue(item);
  items.EXPECT().put(item).once();

  await items.put((await items.get("1")) as Item);
  expect([items.all(), calls(items.put), items.put.mock.calls]).toEqual([undefined, [[item]], [[item]]]);
});

test("fails: an expectation of a moved mock gets no call", () => {
  new MockStore<Item>().EXPECT().put(item);
});

test("fails: a call of a moved mock fits no expectation, and is caught", () => {
  const bus = new MockBus();
  bus.EXPECT().send(1).returns("sent").maybe();
  expect(() => bus.send(2)).toThrow();
});

test("passes: a stub, a chain and an expected read on moved mocks", async () => {
  const [client, items] = [new MockClientDeep(), new MockStore<Item>()];
  stub(client.billing.cards.charge).resolves({ ok: true });
  chain(client, (each) => each.session().user()).returns({ name: "Ann" });
  items.EXPECT().region().returns("eu");
  expect([await client.billing.cards.charge(1), client.session().user().name, items.region]).toEqual([
    { ok: true },
    "Ann",
    "eu",
  ]);
});

test("passes: a chain to a deep mock's member", async () => {
  const client = new MockClientDeep();
  chain(client, (each) => each.billing.cards.charge(5)).resolves({ ok: true });
  expect(await client.billing.cards.charge(5)).toEqual({ ok: true });
});

test("fails: a chain to a deep mock's member gets no call", () => {
  chain(new MockClientDeep(), (each) => each.billing.cards.charge(5)).resolves({ ok: true });
});

test("passes: EXPECT() on a member that is listed in `nested`", async () => {
  const client = new MockClientNested();
  client.billing.cards.charge.mockResolvedValue({ ok: true });
  client.billing.cards.EXPECT().charge(5).once();
  expect([await client.billing.cards.charge(5), client.session()]).toEqual([{ ok: true }, undefined]);
});

test("fails: an expectation of a nested mock gets no call", () => {
  new MockClientNested().billing.cards.EXPECT().charge(5).resolves({ ok: true });
});

test("fails: an expectation of an inline type's mock gets no call", () => {
  mockOf<{ now(): number }>().EXPECT().now().returns(1);
});

const shared = new MockBus({ send: () => "given" });
const inline = mockOf<{ now(): number; zone(): string }>();

test("passes: a test expects calls of shared mocks", () => {
  shared.EXPECT().send(arg.any()).returns("expected");
  inline.EXPECT().now().returns(1).once();
  inline.EXPECT().now().returns(2).once();
  expect([shared.send(1), inline.now(), inline.now(), inline.zone()]).toEqual(["expected", 1, 2, undefined]);
});

test("passes: the next test finds them as they were made", () => {
  expect([shared.send(1), inline.now()]).toEqual(["given", undefined]);
});
