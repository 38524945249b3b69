import { createMock } from "@golevelup/ts-jest";
import { expect, jest, test } from "@jest/globals";
import { mockDeep } from "jest-mock-extended";
import { client } from "./database.js";
import type { Client, Logger } from "./ports.js";

function makeModule(): object {
  return { client: mockDeep<Client>(), logger: createMock<Logger>() };
}

jest.mock("./database.js", () => makeModule());

test("passes: a mock from a function that a module's factory calls", () => {
  expect(client.billing.cards.charge(1)).toBeUndefined();
});
