// A test that stayed on the old library, beside moved mocks.
import { expect, test } from "@jest/globals";
import { mock, mockClear, mockReset } from "jest-mock-extended";
import { calledWith, mockOf } from "mocker-ts/jest/spies";
import { MockBus } from "./mocks/bus.mock.js";
import { MockBusSpy } from "./mocks/bus-spy.mock.js";
import { MockClientDeep } from "./mocks/client-deep.mock.js";
import { MockNotify } from "./mocks/notify.mock.js";

test("passes: the old mockClear and mockReset on moved mocks", () => {
  const [client, bus, notify] = [new MockClientDeep(), new MockBus(), new MockNotify()];
  const created = new MockBusSpy({ send: () => "given" });
  const { charge } = client.billing.cards;
  const mocks = [client, bus, notify, created];
  charge.mockResolvedValue({ ok: true });
  bus.send.mockReturnValue("set");
  notify.mockReturnValue(true);
  const answers = () => [typeof charge(1), bus.send(1), notify("a")];
  answers();

  for (const each of mocks) mockClear(each);
  expect([charge, bus.send, notify].map((spy) => spy.mock.calls)).toEqual([[], [], []]);
  expect(answers()).toEqual(["object", "set", true]);
  for (const each of mocks) mockReset(each);
  expect(answers()).toEqual(["undefined", undefined, undefined]);
});

test("passes: only the old mock has a key of its own making", () => {
  expect(Object.keys(mock<{ id: string }>({ id: "1" }))).toEqual(["id", "_isMockObject"]);
  expect(Object.keys(mockOf<{ id: string }>({ id: "1" }))).toEqual(["id"]);
});

test("passes: calledWith takes no NaN, and tells 0 from -0 inside an object", () => {
  const bus = new MockBus();
  calledWith(bus.send, Number.NaN).mockReturnValue("nan");
  calledWith(bus.send, { count: 0 }).mockReturnValue("zero");
  expect([Number.NaN, { count: -0 }, { count: 0 }].map((each) => bus.send(each))).toEqual([
    undefined,
    undefined,
    "zero",
  ]);
});

test("passes: only the old mock breaks a Map that it is given", () => {
  type Prices = { byId: Map<string, number> };
  expect(() => mock<Prices>({ byId: new Map([["a", 1]]) }).byId.get("a")).toThrow("incompatible receiver");
  expect(mockOf<Prices>({ byId: new Map([["a", 1]]) }).byId.get("a")).toBe(1);
});
