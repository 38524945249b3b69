// The library writes the snapshots, and mocker must then match them.
import { describe, expect, jest, test } from "@jest/globals";
import {
  any,
  anyArray,
  anyBoolean,
  anyFunction,
  anyMap,
  anyNumber,
  anyObject,
  anySet,
  anyString,
  anySymbol,
  arrayIncludes,
  captor,
  isA,
  Matcher,
  mapHas,
  matches,
  mock,
  mockClear,
  mockDeep,
  mockFn,
  mockReset,
  notEmpty,
  notNull,
  notUndefined,
  objectContainsKey,
  objectContainsValue,
  setHas,
} from "jest-mock-extended";
import type { Bus, Client, Codec, Item, Logger, Notify, Store } from "./ports.js";
import { probe } from "./testing/probe.js";

const key = { id: 1 };

test("passes: what nobody stubbed", async () => {
  const [store, client] = [mock<Store<Item>>(), mockDeep<Client>()];
  expect([
    probe(() => store.get("1")),
    probe(() => store.all()),
    probe(() => store.region),
    probe(() => store.close?.()),
    probe(() => Reflect.get(store, "unknown")),
    probe(() => "put" in store),
    probe(() => client.billing.cards.charge(1)),
    probe(() => client.session()),
    probe(() => mock<Client>().billing.cards.charge(1)),
    probe(() => JSON.stringify({ store })),
    probe(() => `${store}`),
    (await Promise.resolve(store)) === store,
  ]).toMatchSnapshot();
});

test("passes: initial values, and assignments", () => {
  const all = () => [];
  const store = mock<Store<Item>>({ region: "eu", all });
  const client = mock<Client>({ billing: { cards: {} } });
  const own = jest.fn(async () => {});
  Object.assign(store, { put: own });
  expect([
    store.region,
    Object.is(store.all, all),
    Object.is(store.put, own),
    probe(() => client.billing.cards.charge(1)),
  ]).toEqual(["eu", true, true, undefined]);
});

test("passes: each matcher takes the same values", () => {
  const buses = Array.from({ length: 21 }, () => mock<Bus>());
  const [unused, bus] = [buses.values(), () => unused.next().value as (typeof buses)[number]];
  bus().send.calledWith(any()).mockReturnValue("yes");
  bus().send.calledWith(anyArray()).mockReturnValue("yes");
  bus().send.calledWith(anyBoolean()).mockReturnValue("yes");
  bus().send.calledWith(anyFunction()).mockReturnValue("yes");
  bus().send.calledWith(anyMap()).mockReturnValue("yes");
  bus().send.calledWith(anyNumber()).mockReturnValue("yes");
  bus().send.calledWith(anyObject()).mockReturnValue("yes");
  bus().send.calledWith(anySet()).mockReturnValue("yes");
  bus().send.calledWith(anyString()).mockReturnValue("yes");
  bus().send.calledWith(anySymbol()).mockReturnValue("yes");
  bus().send.calledWith(arrayIncludes(key)).mockReturnValue("yes");
  bus().send.calledWith(isA(Date)).mockReturnValue("yes");
  bus().send.calledWith(mapHas("id")).mockReturnValue("yes");
  bus().send.calledWith(setHas(key)).mockReturnValue("yes");
  bus().send.calledWith(notEmpty()).mockReturnValue("yes");
  bus().send.calledWith(notNull()).mockReturnValue("yes");
  bus().send.calledWith(notUndefined()).mockReturnValue("yes");
  bus().send.calledWith(objectContainsKey("id")).mockReturnValue("yes");
  bus().send.calledWith(objectContainsValue(1)).mockReturnValue("yes");
  const [isZero, isText] = [(value: unknown) => value === 0, (value: unknown) => value === "a"];
  bus().send.calledWith(matches(isZero)).mockReturnValue("yes");
  bus().send.calledWith(new Matcher(isText, "a")).mockReturnValue("yes");

  const primitives = [undefined, null, "", "a", 0, Number.NaN, true, Symbol("s")];
  const objects = [key, {}, [key], [{ id: 1 }], new Map([["id", 1]]), new Set([key]), new Date(0), () => {}];
  const taken = ({ send }: Bus) => [...primitives, ...objects].map((each) => (send(each) ? "x" : "-")).join("");
  expect(buses.map(taken)).toMatchSnapshot();
});

test("passes: calledWith compares objects as its library did", () => {
  const bus = mock<Bus>();
  const list = [{ id: 1 }];
  bus.send.calledWith(key).mockReturnValue("key");
  bus.send.calledWith(list).mockReturnValue("list");
  bus.send.calledWith(expect.stringContaining("a"), "news").mockReturnValue("news");
  const others = [key, { id: 1 }, { id: 1, name: undefined }, { id: 2 }, [{ id: 1 }], [{ id: 1, name: undefined }]];
  expect([...others.map((each) => bus.send(each)), bus.send(key, "more"), bus.send("a", "news")]).toMatchSnapshot();
});

test("passes: calledWith compares numbers as its library did", () => {
  const [zero, nan] = [mock<Bus>(), mock<Bus>()];
  zero.send.calledWith(0).mockReturnValue("zero");
  nan.send.calledWith(Number.NaN).mockReturnValue("nan");
  expect([zero, nan].map(({ send }) => [send(0), send(-0), send(Number.NaN), send("0")])).toMatchSnapshot();
});

test("passes: matchers on an overloaded method", () => {
  const codec = mock<Codec>();
  codec.read.calledWith(notNull()).mockReturnValue(2);
  codec.read.calledWith(anyNumber()).mockReturnValue(1);
  expect([codec.read(5), codec.read("a")]).toMatchSnapshot();
});

test("passes: a snapshot of a spy, and of one that was reset", () => {
  const [bus, client, notify] = [mock<Bus>(), mockDeep<Client>(), mockFn<Notify>()];
  const one = bus.send.calledWith(1);
  bus.send(1);
  client.session();
  expect([bus.send, one, notify, client.session.getMockName()]).toMatchSnapshot();
  mockReset(bus);
  bus.send(2);
  expect(bus.send).toMatchSnapshot();
});

test("passes: calledWith among other set-ups", () => {
  const [first, second, third] = [mock<Bus>(), mock<Bus>(), mock<Bus>()];
  first.send.mockReturnValue("any");
  first.send.calledWith(1).mockReturnValue("one");
  second.send.calledWith(1).mockReturnValue("one");
  second.send.mockReturnValue("any");
  third.send.calledWith(1).mockReturnValue("old");
  third.send.calledWith(1).mockReturnValueOnce("new");
  expect([first, second, third].map(({ send }) => [send(1), send(1), send(2)])).toMatchSnapshot();
});

test("passes: which of two cases that fit answers", () => {
  const bus = mock<Bus>();
  bus.send.calledWith("gold").mockReturnValue("first");
  bus.send.calledWith(anyString()).mockReturnValue("second");
  expect([bus.send("gold"), bus.send("tin")]).toMatchSnapshot();
});

test("passes: calledWith compares a Map and a Set as its library did", () => {
  const [bus, map] = [mock<Bus>(), new Map([["a", 1]])];
  bus.send.calledWith(map).mockReturnValue("map");
  bus.send.calledWith({ id: 1, tags: [new Set([1])] }).mockReturnValue("set");
  const tagged = [1, 2].flatMap((id) => [1, 2].map((tag) => ({ id, tags: [new Set([tag])] })));
  expect([map, new Map(map), new Map(), new Set(), {}, ...tagged].map((each) => bus.send(each))).toMatchSnapshot();
});

test("passes: calledWith after a reset", () => {
  const bus = mock<Bus>();
  bus.send.calledWith(1).mockReturnValue("old");
  mockReset(bus);
  bus.send.calledWith(2).mockReturnValue("new");
  const first = [bus.send(1), bus.send(2)];
  jest.resetAllMocks();
  bus.send.calledWith(3).mockReturnValue("newer");
  expect([first, bus.send(2), bus.send(3)]).toMatchSnapshot();
});

test("passes: a captor", () => {
  const bus = mock<Bus>();
  const text = captor<string>();
  bus.send.calledWith(any(), text).mockReturnValue("sent");
  bus.send(1, "a");
  bus.send(2, "b");
  expect([text.value, text.values]).toEqual(["b", ["a", "b"]]);
});

test("passes: a captor keeps a value although a later argument differs", () => {
  const sum = mockFn<(first: number, second: number) => number>();
  const first = captor<number>();
  sum.calledWith(first, 1).mockReturnValue(0);
  sum(5, 1);
  sum(6, 2);
  expect(first.values).toEqual([5, 6]);
});

test("passes: mockClear keeps the answers, and mockReset does not, at any depth", async () => {
  const client = mockDeep<Client>();
  const { charge } = client.billing.cards;
  charge.calledWith(1).mockResolvedValue({ ok: true });
  await charge(1);
  mockClear(client);
  expect(charge).not.toHaveBeenCalled();
  expect(await charge(1)).toEqual({ ok: true });
  mockReset(client);
  expect(await charge(1)).toBeUndefined();
});

test("passes: a mock as an argument is itself", () => {
  const [bus, logger] = [mock<Bus>(), mock<Logger>()];
  bus.send(logger);
  expect(bus.send).toHaveBeenCalledWith(logger);
});

test("fails: a mock as an argument is no other mock", () => {
  const bus = mock<Bus>();
  bus.send(mock<Logger>());
  expect(bus.send).toHaveBeenCalledWith(mock<Logger>());
});

test("passes: the runner's spyOn", () => {
  const bus = mock<Bus>();
  bus.send(1);
  jest.spyOn(bus, "send").mockReturnValue("spied");
  expect(bus.send(1)).toBe("spied");
  expect(jest.isMockFunction(bus.send)).toBe(true);
});

describe("a shared mock", () => {
  const store = mock<Store<Item>>();

  test("passes: one test sets it up", () => {
    store.all.mockReturnValue([]);
    Object.assign(store, { region: "us" });
    store.all();
  });

  test("passes: the next finds it so", () => {
    expect([store.all(), store.region]).toEqual([[], "us"]);
    expect(store.all).toHaveBeenCalledTimes(2);
  });
});

test.concurrent("passes: a concurrent test", async () => {
  const bus = mock<Bus>();
  await Promise.resolve();
  expect(bus.send(1)).toBeUndefined();
});
