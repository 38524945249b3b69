import { mockOf } from "mocker-ts/vitest/spies";
import { expect, test } from "vitest";
import type { Log, Mailer } from "./shop.js";

test("passes: a type with no name", () => {
  const clock = mockOf<{ now(): number }>();
  clock.now.mockReturnValue(1);

  expect(clock.now()).toBe(1);
});

test("passes: the runner's own record is read", () => {
  const log = mockOf<Log>();
  log.info("one");

  expect(log.info.mock.results).toHaveLength(1);
});

test("passes: a call that gives no promise, as no real one would", () => {
  const mailer = mockOf<Mailer>();

  expect(mailer.send("ann", "Hello")).toBeUndefined();
});
