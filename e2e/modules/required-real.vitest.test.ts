import { hostname } from "node:os";
import { expect, test } from "vitest";
import { required } from "./requiring.js";

test("passes: require gets the real modules in a file that imports no mock", () => {
  expect(required()).toEqual([hostname(), hostname(), "real"]);
});
