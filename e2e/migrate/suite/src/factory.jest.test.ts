import { expect, jest, test } from "@jest/globals";
import { mockDeep } from "jest-mock-extended";
import { client } from "./database.js";
import type { Client } from "./ports.js";

jest.mock("./database.js", () => {
  const client = mockDeep<Client>();
  client.billing.cards.charge.calledWith(1).mockResolvedValue({ ok: true });
  return { client };
});

test("passes: a mock from a module's factory", async () => {
  expect(await client.billing.cards.charge(1)).toEqual({ ok: true });
  expect(client.billing.cards.charge).toHaveBeenCalledWith(1);
});

test("passes: a mock from a set-up file", () => {
  expect(Reflect.get(globalThis, "bus").send(1)).toBe("early");
});
