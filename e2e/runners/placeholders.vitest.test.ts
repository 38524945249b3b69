import { unused } from "mocker-ts";
import { swallow } from "./kit.js";
import { test } from "./runner.js";

test.concurrent("fails /it was called/: a caught use in a concurrent test that runs alone", () => {
  swallow(unused<() => void>());
});
