import { calledWith } from "mocker-ts/jest/spies";
import { expect, jest, test } from "@jest/globals";
import { client } from "./database.js";

jest.mock("./database.js", () => ({ client: require("mocker-ts/jest/spies").mockOf.deep() }));

test("passes: a library that a factory requires", () => {
  expect(client.billing.cards.charge(1)).toBeUndefined();
});

test("passes: a library that a test requires", () => {
  const { arg, mockOf } = require("mocker-ts/jest/spies");
  const bus = mockOf();
  calledWith(bus.send, arg.any()).mockReturnValue("sent");
  expect(bus.send(1)).toBe("sent");
});
