import { calledWith, type MockOf, mockOf } from "mocker-ts/jest/spies";
import type { Item, Store } from "../ports.js";

export function storeWith(item: Item): MockOf<Store<Item>> {
  const store = mockOf<Store<Item>>();
  calledWith(store.get, item.id).mockResolvedValue(item);
  return store;
}

export function fake<T extends object>(): MockOf<T> {
  return mockOf<T>();
}
