import { expect, test } from "vitest";
import { double, mode } from "./greedy.js";
import { settingsModule } from "./helpers.js";

test("passes: a helper that comes after the code sets what that needs on import", () => {
  expect([mode, double, settingsModule.LIMIT]).toEqual(["once", 8, 4]);
});
