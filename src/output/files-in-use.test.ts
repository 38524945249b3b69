import { renameSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { scratch } from "../testing/folder.js";
import { write } from "./write.js";

// Only Windows refuses to replace a file that is open, so the refusal is staged.
vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
afterEach(() => vi.mocked(renameSync).mockReset());

const failWith = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

function replaceOne() {
  const disk = scratch({ "a.ts": "old" });
  const change = { kind: "update", path: disk.path("a.ts"), before: Buffer.from("old"), after: "new" } as const;
  return { problems: write([change], disk.root), contents: disk.contents() };
}

test.each(["EPERM", "EACCES", "EBUSY"])("a rename that fails with %s for a moment is tried again", (code) => {
  vi.mocked(renameSync).mockImplementationOnce(failWith(code)).mockImplementationOnce(failWith(code));
  expect(replaceOne()).toEqual({ problems: [], contents: { "a.ts": "new" } });
});

test("a file that stays in use is an error, and stays as it was", () => {
  vi.mocked(renameSync).mockImplementation(failWith("EBUSY"));
  expect(replaceOne()).toEqual({
    problems: [expect.objectContaining({ fix: expect.stringContaining("Close the program") })],
    contents: { "a.ts": "old" },
  });
});

test("any other failure is not tried again", () => {
  vi.mocked(renameSync).mockImplementation(failWith("EIO"));
  expect(replaceOne().problems).toHaveLength(1);
  expect(renameSync).toHaveBeenCalledTimes(1);
});
