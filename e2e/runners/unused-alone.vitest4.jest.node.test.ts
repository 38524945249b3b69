// This file imports no mock, and so no runner's entry of the library.
import assert from "node:assert/strict";
import { unused } from "mocker-ts";
import { test } from "./runner.js";

test("fails /unused.. value: it was called/: a caught use of unused(), in a file with no mock", () => {
  assert.throws(() => unused<() => void>()());
});
test("passes: the next test is not charged for that use", () => void unused());
