// Runs beside the files of format version 1, whose release had none of these functions.
import { chain, lenient, satisfied, stub, verify } from "mocker-ts";
import { expect, test } from "vitest";
import { MockNotify } from "./mocks/mock-notify.mock.js";
import { MockStore } from "./mocks/mock-store.mock.js";

test("stubs, chains and waiting", async () => {
  const store = new MockStore<number>();
  stub(store.count).returns(1).andThen().returns(2);
  chain(store, (s) => s.scoped("a").get("b")).resolves(3);
  const work = async () => [store.count(), store.count(), await store.scoped("a").get("b")];

  expect(await Promise.all([satisfied(store), work()])).toEqual([undefined, [1, 2, 3]]);
});

test("placeholders", () => {
  const notify = lenient(new MockNotify(), { placeholders: true });
  const date = new notify("news");

  expect(() => date.getTime()).toThrow("Unexpected use");
  expect(() => verify(notify)).toThrow(".getTime was read");
});
