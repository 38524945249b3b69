import { greetings, limits } from "./app.js";
import { enqueue } from "./jobs.js";
import { expect, test } from "./runner.js";

test("passes: a file that imports no mock has the real modules", async () => {
  expect([await greetings(), limits(), enqueue("a")]).toEqual([["Hello, a", "Hello, b"], [100, 100], 1]);
});
