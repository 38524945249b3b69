import { expect, test } from "vitest";
import { greetings } from "./app.js";
import { mailModule } from "./mocks/mail-module.mock.js";
import { prepared } from "./prepared.js";

test("passes: code that a setup file has loaded gets the mock, and other modules keep their state", async () => {
  mailModule.EXPECT().default("a").returns("x");
  mailModule.EXPECT().default("b").returns("y");
  expect([await greetings(), prepared.isReady]).toEqual([["x", "y"], true]);
});
