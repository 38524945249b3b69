import { expect, jest, test } from "@jest/globals";
import { client } from "./database.js";

jest.mock("./database.js", () => ({ client: require("jest-mock-extended").mockDeep() }));

test("passes: a library that a factory requires", () => {
  expect(client.billing.cards.charge(1)).toBeUndefined();
});

test("passes: a library that a test requires", () => {
  const { any, mock: make } = require("jest-mock-extended");
  const bus = make();
  bus.send.calledWith(any()).mockReturnValue("sent");
  expect(bus.send(1)).toBe("sent");
});
