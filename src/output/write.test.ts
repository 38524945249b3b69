import { chmodSync, lstatSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../testing/folder.js";
import { write } from "./write.js";

const create = (path, after) => ({ kind: "create", path, after }) as const;
const update = (path, before, after) => ({ kind: "update", path, before: Buffer.from(before), after }) as const;
const remove = (path, before) => ({ kind: "delete", path, before: Buffer.from(before) }) as const;

describe("write", () => {
  test("creates, replaces and deletes, and removes a folder that it emptied", () => {
    const disk = scratch({ "a.ts": "old", "gone/b.ts": "b" });
    const changes = [
      create(disk.path("new/deep/c.ts"), "c"),
      update(disk.path("a.ts"), "old", "new"),
      remove(disk.path("gone/b.ts"), "b"),
    ];

    expect(write(changes, disk.root)).toEqual([]);
    expect(disk.contents()).toEqual({ "a.ts": "new", new: null, "new/deep": null, "new/deep/c.ts": "c" });
  });

  test("keeps a file's mode, and a link a link", () => {
    const disk = scratch({ "real.ts": "old" });
    chmodSync(disk.path("real.ts"), 0o444);
    symlinkSync("real.ts", disk.path("link.ts"));

    write([update(disk.path("link.ts"), "old", "new")], disk.root);

    expect(lstatSync(disk.path("link.ts")).isSymbolicLink()).toBe(true);
    expect(statSync(disk.path("real.ts")).mode & 0o777).toBe(0o444);
    expect(disk.contents()["real.ts"]).toBe("new");
  });

  test("changes nothing when a file cannot be staged", () => {
    const disk = scratch({ "a.ts": "old", blocker: "a file" });
    const before = disk.contents();
    const changes = [
      update(disk.path("a.ts"), "old", "new"),
      create(disk.path("new/b.ts"), "b"),
      create(disk.path("blocker/c.ts"), "c"),
    ];

    expect(write(changes, disk.root)).toMatchObject([{ message: expect.stringContaining("blocker/c.ts") }]);
    expect(disk.contents()).toEqual(before);
  });

  test("undoes what it had replaced when a later replacement fails", () => {
    const disk = scratch({ "a.ts": "old", "b.ts": "b" });
    mkdirSync(disk.path("folder.ts"));
    const before = disk.contents();
    const changes = [
      update(disk.path("a.ts"), "old", "new"),
      remove(disk.path("b.ts"), "b"),
      create(disk.path("new/c.ts"), "c"),
      create(disk.path("folder.ts"), "d"),
      create(disk.path("e.ts"), "e"),
    ];

    expect(write(changes, disk.root)).toMatchObject([{ message: expect.stringContaining("EISDIR") }]);
    expect(disk.contents()).toEqual(before);
  });
});
