import { calls, lenient } from "mocker-ts";
import { expect, test } from "vitest";
import { MockProgress } from "./mocks/progress.mock.js";
import { SpyProgress } from "./mocks/progress-spy.mock.js";
import { parsePrices } from "./parse-prices.js";

test("reports each line, and why one was skipped", () => {
  const progress = lenient(new MockProgress());

  parsePrices(["tea,3", "cake", "milk,2"], progress);

  expect(progress.advanced).toHaveBeenCalledTimes(3);
  expect(progress.advanced).toHaveBeenLastCalledWith(3, 3);
  expect(calls(progress.skipped)).toEqual([["cake", "no price"]]);
});

test("skips nothing in a clean file", () => {
  const progress = lenient(new MockProgress(), "advanced");

  expect(parsePrices(["tea,3"], progress)).toEqual(new Map([["tea", 3]]));
});

test("stops when the listener throws", () => {
  const progress = new SpyProgress();
  progress.advanced.mockImplementation(() => {
    throw new Error("cancelled");
  });

  expect(() => parsePrices(["tea,3", "milk,2"], progress)).toThrow("cancelled");
  expect(progress.advanced.mock.calls).toEqual([[1, 2]]);
});
