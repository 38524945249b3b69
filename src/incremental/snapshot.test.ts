import { readFileSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { write } from "../output/write.js";
import { Reader } from "../shared/reader.js";
import { scratch } from "../testing/folder.js";
import { changesSince, recordWrites, type Snapshot, takeSnapshot } from "./snapshot.js";
import { Stamps, TICK } from "./stamp.js";

/** A project whose run read three files, listed a folder, and looked for some paths. */
async function project() {
  const disk = scratch({
    "package.json": "{}",
    "src/repo.ts": "export interface Repo {}",
    "src/deep/other.ts": "",
    "lib/base.ts": "",
    "first/index.d.ts": "",
    "second/index.d.ts": "",
  });
  symlinkSync("first", disk.path("linked"));
  symlinkSync("../later", disk.path("src/broken"));
  await sleep(2 * TICK);
  const started = Date.now();
  const reader = new Reader();
  reader.note({ sources: ["src/repo.ts", "lib/base.ts"].map(disk.path), folders: [disk.path("src")] });
  for (const path of ["package.json", "template.hbs"]) reader.text(disk.path(path));
  for (const path of ["lib/base.tsx", "lib/dist", "node_modules", "linked"]) reader.kindOf(disk.path(path));
  const output = disk.path("src/mocks/repo.mock.ts");
  return { ...disk, output, take: () => takeSnapshot(reader.inputs(), [output], new Stamps(started)) };
}

const changed = (snapshot: Snapshot) => [...changesSince(snapshot)].map(({ path }) => path);

const relevant = {
  "a source is edited": (disk) => disk.write({ "lib/base.ts": "export {}" }),
  "a source is deleted": (disk) => rmSync(disk.path("lib/base.ts")),
  "another file is deleted": (disk) => rmSync(disk.path("package.json")),
  "a source is edited, keeping its size and time": (disk) => {
    const path = disk.path("src/repo.ts");
    const { atime, mtimeMs } = statSync(path);
    disk.write({ "src/repo.ts": readFileSync(path, "utf8").replace("Repo", "Oper") });
    utimesSync(path, atime, mtimeMs / 1000);
  },
  "a file that was to be read appears": (disk) => disk.write({ "template.hbs": "" }),
  "a file that was looked for appears": (disk) => disk.write({ "lib/base.tsx": "" }),
  "a folder that was looked for appears": (disk) => disk.write({ "lib/dist/index.js": "" }),
  "a dot folder appears in node_modules": (disk) => disk.write({ "node_modules/.client/index.d.ts": "" }),
  "a source appears in a listed folder": (disk) => disk.write({ "src/new.ts": "" }),
  "a source appears deep in a new folder": (disk) => disk.write({ "src/new/deep/new.ts": "" }),
};

describe.each(Object.entries(relevant))("when %s", (_, change) => {
  test("after the run, the snapshot differs", async () => {
    const disk = await project();
    const snapshot = disk.take();
    expect(changed(snapshot)).toEqual([]);
    change(disk);
    expect(changed(snapshot)).not.toEqual([]);
    expect(changed(snapshot)).toEqual([]);
  });

  test("during the run, the snapshot differs", async () => {
    const disk = await project();
    change(disk);
    expect(changed(disk.take())).not.toEqual([]);
  });
});

test("a link that leads elsewhere, or at last somewhere, is a change", async () => {
  const disk = await project();
  const snapshot = disk.take();
  rmSync(disk.path("linked"));
  symlinkSync("second", disk.path("linked"));
  expect(changed(snapshot)).toEqual([disk.path("linked")]);
  disk.write({ "later/index.ts": "" });
  expect(changed(snapshot)).toContain(disk.path("src/broken"));
});

test("logs, the cache itself, unread files and folders that were not listed do not matter", async () => {
  const disk = await project();
  const snapshot = disk.take();
  disk.write({
    "src/test.log": "",
    "src/.repo.ts.swp": "",
    "src/new/notes.md": "",
    "src/deep/other.ts": "export {}",
    "node_modules/.cache/mocker/entry.json": "",
    "lib/stray.ts": "",
  });
  expect(changed(snapshot)).toEqual([]);
});

test("a run's own writes do not matter, but a later change to them does", async () => {
  const disk = await project();
  const snapshot = disk.take();
  const changes = [{ kind: "create", path: disk.output, after: "mock" }] as const;
  write(changes, disk.root);
  recordWrites(snapshot, changes);
  expect(changed(snapshot)).toEqual([]);

  disk.write({ "src/mocks/repo.mock.ts": "edited", "src/mocks/new.ts": "" });
  expect(changed(snapshot)).toEqual([disk.output, disk.path("src/mocks/new.ts")]);
});

test("a file that a racing run replaced is not taken for one's own", async () => {
  const disk = await project();
  const snapshot = disk.take();
  const changes = [{ kind: "create", path: disk.output, after: "ours" }] as const;
  write(changes, disk.root);
  disk.write({ "src/mocks/repo.mock.ts": "theirs" });
  recordWrites(snapshot, changes);
  expect(changed(snapshot)).toEqual([disk.output]);
});
