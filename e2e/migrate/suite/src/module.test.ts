import { expect, jest, test } from "@jest/globals";
import type { DeepMockProxy } from "jest-mock-extended";
import { client } from "./database.js";
import type { Client } from "./ports.js";

jest.mock("./database.js");

const mocked = client as DeepMockProxy<Client>;

test("passes: a mock in place of a module", async () => {
  mocked.billing.cards.charge.mockResolvedValue({ ok: true });
  expect(await client.billing.cards.charge(1)).toEqual({ ok: true });
});

test("fails: the module's mock was reset", () => {
  expect(mocked.billing.cards.charge).toHaveBeenCalled();
});
