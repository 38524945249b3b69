import { type MockProxy, mock } from "jest-mock-extended";
import type { Item, Store } from "../ports.js";

export { mockDeep as deep } from "jest-mock-extended";

export function storeWith(item: Item): MockProxy<Store<Item>> {
  const store = mock<Store<Item>>();
  store.get.calledWith(item.id).mockResolvedValue(item);
  return store;
}

export function fake<T extends object>(): MockProxy<T> {
  return mock<T>();
}
