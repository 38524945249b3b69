// What compiles under `@types/jest` and the early versions of the libraries. It is not run.
/// <reference types="jest" />
import { createMock, type DeepMocked } from "@golevelup/ts-jest";
import { type MockProxy, matches, mock } from "jest-mock-extended";
import type { Bus, Client, Item, Store } from "./ports.js";

export const store: jest.Mocked<Store<Item>> = mock<Store<Item>>();
export const length: number = store.all.mock.results[0].value.length;
export const data: MockProxy<{ id: string }> = { id: "1" };
export const inferred: string = mock({ id: "1" }).id + createMock({ id: "1" }).id;
mock<Store<Item>>().put.calledWith(matches((item) => item.price > 0));

const bus: DeepMocked<Bus> = createMock();
bus.send = jest.fn();
const client = createMock<Client>();
client.billing = { cards: { charge: async () => ({ ok: true }) } };
