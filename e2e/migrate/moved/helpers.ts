import { calledWith, mockOf, type MockOf } from "mocker-ts/jest/spies";
import { MockStore } from "../mocks/store.mock.js";
import type { Item } from "../ports.js";

export function storeWith(item: Item): MockStore<Item> {
  const store = new MockStore<Item>();
  calledWith(store.get, item.id).mockResolvedValue(item);
  return store;
}

export function fake<T extends object>(): MockOf<T> {
  return mockOf<T>();
}
