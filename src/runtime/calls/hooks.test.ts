import { expect, test } from "vitest";
import { calls, chain, verify } from "../index.js";
import { define } from "../testing/mocks.js";

const MockFeed = define("Feed", { select: { params: ["name"] }, read: {}, ngOnDestroy: { zero: "void" } });

test("a hook that nobody expects is recorded, and fails nothing", () => {
  const feed = new MockFeed();
  feed.ngOnDestroy();
  expect(calls(feed.ngOnDestroy)).toEqual([[]]);
  verify(feed);
});

test("a hook is held to its expectation like any method", () => {
  const [missed, forbidden] = [new MockFeed(), new MockFeed()];
  missed.EXPECT().ngOnDestroy();
  forbidden.EXPECT().ngOnDestroy().never();
  expect(() => verify(missed)).toThrow("Missing call: Feed.ngOnDestroy()");
  expect(forbidden.ngOnDestroy).toThrow("Unexpected call: Feed.ngOnDestroy()");
});

test("a hook is no link of a chain with gaps", () => {
  const feed = new MockFeed();
  chain(feed, (each) => each.select("a").run(), { gaps: true }).returns(1);
  expect(feed.ngOnDestroy()).toBeUndefined();
});

test("a hook may come after the mock's test has ended, and no other call may", () => {
  const ends: (() => void)[] = [];
  const feed = new MockFeed({}, { test: { after: (end) => ends.push(end) } });
  for (const end of ends) end();
  expect(feed.ngOnDestroy()).toBeUndefined();
  expect(feed.read).toThrow("after its test had ended");
  expect(() => verify(feed)).toThrow("after its test had ended");
});
