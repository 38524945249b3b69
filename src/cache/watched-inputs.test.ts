import { readFileSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { write } from "../output/write.js";
import { scratch } from "../testing/folder.js";
import { changesSince, recordWrites, TICK } from "./snapshot.js";
import { takeSnapshot } from "./watched-inputs.js";

/** A project in `app`, whose run read two files, walked a folder, and looked for a file in vain. */
async function project() {
  const disk = scratch({
    "package.json": "{}",
    "app/package.json": "{}",
    "app/src/ports/repo.ts": "export interface Repo {}",
    "app/src/ports/deep/other.ts": "",
    "app/lib/base/index.ts": "",
    "app/docs/example.ts": "",
    "app/node_modules/untyped/package.json": "{}",
    "app/node_modules/@types/node/package.json": "{}",
    "workspace/package.json": "{}",
    "workspace/dist/index.js": "",
    "twin/package.json": "{}",
  });
  symlinkSync("../../workspace", disk.path("app/node_modules/workspace"));
  await sleep(2 * TICK);
  const started = Date.now();
  const files = ["app/src/ports/repo.ts", "app/lib/base/index.ts", "app/template.hbs"].map(disk.path);
  const inputs = { files, trees: [disk.path("app/src/ports")], variables: [] };
  const outputs = [disk.path("app/src/ports/mocks/repo.mock.ts")];
  return {
    ...disk,
    outputs,
    take: () => takeSnapshot({ inputs, outputs, root: disk.path("app"), hasConfig: true, started }),
  };
}

const relevant = {
  "an input is edited": (disk) => disk.write({ "app/lib/base/index.ts": "export {}" }),
  "an input is deleted": (disk) => rmSync(disk.path("app/lib/base/index.ts")),
  "an input is edited, keeping its size and time": (disk) => {
    const path = disk.path("app/src/ports/repo.ts");
    const { atime, mtimeMs } = statSync(path);
    disk.write({ "app/src/ports/repo.ts": readFileSync(path, "utf8").replace("Repo", "Oper") });
    utimesSync(path, atime, mtimeMs / 1000);
  },
  "a file that was looked for appears": (disk) => disk.write({ "app/template.hbs": "" }),
  "a file appears deep in a tree": (disk) => disk.write({ "app/src/ports/deep/new.ts": "" }),
  "a file appears in a folder that held no input": (disk) => disk.write({ "app/docs/new.ts": "" }),
  "a file shadows a folder's index": (disk) => disk.write({ "app/lib/base.ts": "" }),
  "a package.json appears beside an input": (disk) => disk.write({ "app/lib/package.json": "{}" }),
  "a package.json above the project is edited": (disk) => disk.write({ "package.json": '{ "type": "module" }' }),
  "a package is installed above the project": (disk) => disk.write({ "node_modules/new/package.json": "{}" }),
  "a package is installed beside an input": (disk) => disk.write({ "app/lib/node_modules/new/package.json": "{}" }),
  "an @types package is installed": (disk) => disk.write({ "app/node_modules/@types/new/index.d.ts": "" }),
  "a package that was not read is upgraded": (disk) => disk.write({ "app/node_modules/untyped/package.json": "{ }" }),
  "a workspace package is built": (disk) => disk.write({ "workspace/dist/index.d.ts": "" }),
  "a link leads elsewhere": (disk) => {
    rmSync(disk.path("app/node_modules/workspace"));
    symlinkSync("../../twin", disk.path("app/node_modules/workspace"));
  },
};

describe.each(Object.entries(relevant))("when %s", (_, change) => {
  test("after the run, the snapshot differs", async () => {
    const disk = await project();
    const snapshot = disk.take();
    expect([...changesSince(snapshot)]).toEqual([]);
    change(disk);
    expect([...changesSince(snapshot)]).not.toEqual([]);
    expect([...changesSince(snapshot)]).toEqual([]);
  });

  test("during the run, the snapshot differs", async () => {
    const disk = await project();
    change(disk);
    expect([...changesSince(disk.take())]).not.toEqual([]);
  });
});

test("logs, other tools' caches, unread files and the folder above the project do not matter", async () => {
  const disk = await project();
  const snapshot = disk.take();
  disk.write({
    "app/test.log": "",
    "app/src/ports/.repo.ts.swp": "",
    "app/node_modules/.vite/results.json": "",
    "app/docs/example.ts": "export {}",
    "neighbour/index.ts": "",
    "stray.ts": "",
  });
  expect([...changesSince(snapshot)]).toEqual([]);
});

test("a run's own writes do not matter, but a later change to them does", async () => {
  const disk = await project();
  const snapshot = disk.take();
  const changes = [
    { kind: "create", path: disk.outputs[0], after: "mock" },
    { kind: "delete", path: disk.path("app/src/ports/deep/other.ts"), before: Buffer.alloc(0) },
  ] as const;
  recordWrites(snapshot, changes, write(changes, disk.root));
  expect([...changesSince(snapshot)]).toEqual([]);

  disk.write({ "app/src/ports/mocks/repo.mock.ts": "edited", "app/src/ports/mocks/new.ts": "" });
  expect([...changesSince(snapshot)]).toEqual([disk.outputs[0], disk.path("app/src/ports/mocks/new.ts")]);
});

test("a file that a racing run replaced is not taken for one's own", async () => {
  const disk = await project();
  const snapshot = disk.take();
  const changes = [{ kind: "create", path: disk.outputs[0], after: "ours" }] as const;
  const written = write(changes, disk.root);
  disk.write({ "app/src/ports/mocks/repo.mock.ts": "theirs" });
  recordWrites(snapshot, changes, written);
  expect([...changesSince(snapshot)]).toEqual(disk.outputs);
});
