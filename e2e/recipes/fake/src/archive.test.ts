import { arg, calls, delegate } from "mocker-ts";
import { expect, test } from "vitest";
import { archive } from "./archive.js";
import { MemoryFileStore } from "./memory-file-store.js";
import { MockFileStore } from "./mocks/file-store.mock.js";

const files = { "inbox/a": "first", "inbox/b": "second" };

test("moves each file, and reads it only once", async () => {
  const fake = new MemoryFileStore(files);
  const store = delegate(new MockFileStore(), fake);

  await archive(store, "inbox");

  expect(await fake.list("")).toEqual(["archive/inbox/a", "archive/inbox/b"]);
  expect(calls(store.read)).toEqual([["inbox/a"], ["inbox/b"]]);
});

test("keeps a file whose copy failed", async () => {
  const fake = new MemoryFileStore(files);
  const store = delegate(new MockFileStore(), fake);
  store.EXPECT().write(arg.any(), arg.any()).runAndReturn(fake.write.bind(fake));
  store.EXPECT().write("archive/inbox/b", arg.any()).rejects(new Error("disk full"));

  await expect(archive(store, "inbox")).rejects.toThrow("disk full");

  expect(await fake.list("")).toEqual(["inbox/b", "archive/inbox/a"]);
});
