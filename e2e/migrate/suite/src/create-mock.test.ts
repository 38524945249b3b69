// The library writes the snapshots, and mocker must then match them.
import { createMock, type DeepMocked, type PartialFuncReturn } from "@golevelup/ts-jest";
import { expect, jest, test } from "@jest/globals";
import type { Bus, Client, Item, Logger, Store } from "./ports.js";
import { probe } from "./testing/probe.js";

test("passes: what nobody stubbed in createMock", async () => {
  const [store, client] = [createMock<Store<Item>>(), createMock<Client>()];
  expect([
    probe(() => store.all()),
    probe(() => Object.is(store.all(), store.all())),
    probe(() => store.all().length),
    probe(() => store.region),
    probe(() => client.session().user().name),
    probe(() => client.billing.cards.charge(1)),
    probe(() => Object.keys(store).length),
    probe(() => "put" in store),
    probe(() => `${store}`),
    probe(() => JSON.stringify({ store })),
    typeof (await store.get("1")),
    (await Promise.resolve(store)) === store,
  ]).toMatchSnapshot();
});

test("passes: createMock after the runner's reset", () => {
  const store: DeepMocked<Store<Item>> = createMock({ all: () => [] });
  const logger = createMock<Logger>();
  const answers = () => [probe(() => store.all()), probe(() => logger.child("a"))];
  const before = answers();
  jest.resetAllMocks();
  expect([before, answers(), probe(() => store.get("1"))]).toMatchSnapshot();
});

test("passes: an undefined that a test sets", () => {
  const logger = createMock<Logger>();
  logger.warn.mockReturnValueOnce(undefined);
  const once = probe(() => logger.warn("a"));
  logger.warn.mockReturnValue(undefined);
  const always = probe(() => logger.warn("a"));
  logger.warn.mockImplementation(() => {});
  expect([once, always, probe(() => logger.warn("a"))]).toMatchSnapshot();
});

test("passes: an initial function is a spy", () => {
  const client = createMock<Client>({ session: () => ({ user: () => ({ name: "Ann" }) }) });
  expect(client.session().user().name).toBe("Ann");
  expect(client.session).toHaveBeenCalledTimes(1);
});

test("passes: a spy among the initial values", () => {
  const send = jest.fn((_: unknown) => "given");
  const first = createMock<Bus>({ send });
  first.send.mockReturnValue("set");
  const second = createMock<Bus>({ send });
  expect([first.send(1), second.send(1), second.send.mock.calls.length, send.mock.calls.length]).toMatchSnapshot();
});

test("passes: a snapshot of createMock's spies", () => {
  const [given, bare] = [createMock<Bus>({ send: () => "given" }), createMock<Bus>()];
  given.send(1);
  expect([given.send, bare.send.getMockName()]).toMatchSnapshot();
});

test("passes: a property's method of another type", () => {
  const client = createMock<Client>({ billing: { cards: { charge: () => "unchecked" } } });
  expect(client.billing.cards.charge(1)).toBe("unchecked");
});

test("passes: a helper for any type", () => {
  const build = <T extends object>(initial?: PartialFuncReturn<T>): DeepMocked<T> => createMock<T>(initial);
  expect([build<Bus>({ send: () => "given" }).send(1), build<Bus>().send.mock.calls]).toEqual(["given", []]);
});

test("passes: an assignment to createMock's mock", () => {
  const [early, late] = [createMock<Bus>(), createMock<Bus>()];
  late.send(1);
  for (const bus of [early, late]) Object.assign(bus, { send: () => "assigned" });
  expect([early, late].flatMap(({ send }) => [probe(() => send(1)), jest.isMockFunction(send)])).toMatchSnapshot();
});

test("passes: spyOn and restoreAllMocks on createMock's mock", () => {
  const bus = createMock<Bus>({ send: () => "given" });
  const spied = probe(() => jest.spyOn(bus, "send").mockReturnValue("spied") && bus.send(1));
  jest.restoreAllMocks();
  expect([spied, probe(() => bus.send(1))]).toMatchSnapshot();
});

test("passes: createMock's mocks in the runner's matchers", () => {
  const [bus, logger] = [createMock<Bus>(), createMock<Logger>()];
  bus.send(logger);
  const others = [logger, createMock<Logger>(), {}, logger.child("a"), "text"];
  expect(others.map((each) => probe(() => expect(bus.send).toHaveBeenCalledWith(each)))).toMatchSnapshot();
});

test("fails: a wrong argument to createMock's mock", () => {
  const bus = createMock<Bus>();
  bus.send(1);
  expect(bus.send).toHaveBeenCalledWith(2);
});

test("passes: createMock of data, and of an inline type", () => {
  const item = createMock<Item>({ id: "1", price: 5, owner: { name: "Ann" } });
  const tracer = createMock<{ start(): { end(): void } }>();
  tracer.start().end();
  expect({ ...item }).toEqual({ id: "1", price: 5, owner: { name: "Ann" } });
  expect(tracer.start).toHaveBeenCalled();
});
