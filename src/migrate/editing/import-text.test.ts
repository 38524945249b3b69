import { expect, test } from "vitest";
import { orderOf } from "./import-text.js";

test.for([[["../job/a", "../job/c", "../job-log/a", "./a"]], [["../job-log/a", "../job/a", "../job/c", "./a"]]])(
  "the order of %j is followed",
  ([sorted]) => {
    const present = sorted.filter((each) => each !== "../job/c");
    expect([...present, "../job/c"].sort(orderOf(present))).toEqual(sorted);
  },
);

test("imports that no sorter would leave so have no order", () => {
  expect(orderOf(["./b", "./a"])).toBeUndefined();
});
