import { createMock } from "@golevelup/ts-vitest";
import { expect, test } from "vitest";
import { type CalledWithMock, mock, mocked, mockedFn, mockFn } from "vitest-mock-extended";
import type { Bus, Client, Item, Store } from "./ports.js";

test("passes: mocked and mockedFn", () => {
  const bus: Bus = mock<Bus>();
  mocked(bus).send.calledWith(1).mockReturnValue("one");
  mockedFn(bus.send).calledWith(2).mockReturnValue("two");
  expect([bus.send(1), bus.send(2)]).toEqual(["one", "two"]);
});

test("passes: a function's type in two parts", () => {
  const count: CalledWithMock<number, [string]> = mockFn<(text: string) => number>();
  count.calledWith("a").mockReturnValue(1);
  expect([count("a"), count("b")]).toEqual([1, undefined]);
});

test("passes: toHaveResolved", async () => {
  const store = mock<Store<Item>>();
  store.get.mockResolvedValue(undefined);
  await store.get("1");
  expect(store.get).toHaveResolvedWith(undefined);
});

test("fails: a strict mock that nobody stubbed", () => {
  createMock<Client>({}, { strict: true }).session();
});
