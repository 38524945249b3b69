import { expect, jest, test } from "@jest/globals";
import { mockDeep } from "jest-mock-extended";
import { client } from "./database.js";
import type { Client } from "./ports.js";

jest.mock("./database.js", () => ({ client: mockDeep<Client>() }));

test("passes: a mock from a module's factory", async () => {
  await client.billing.cards.charge(1);
  expect(client.billing.cards.charge).toHaveBeenCalledWith(1);
});

test("passes: a mock from a set-up file", () => {
  expect(Reflect.get(globalThis, "bus").send(1)).toBe("early");
});
