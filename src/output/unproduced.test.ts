import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { writeHeader } from "../shared/header.js";
import { scratch } from "../testing/folder.js";
import { findUnproduced } from "./unproduced.js";

function project() {
  const disk = scratch();
  const config = disk.path("app/.mockery.yaml");
  return {
    ...disk,
    mocks: (paths, owner = config) =>
      disk.write(Object.fromEntries(paths.map((path) => [path, `${writeHeader(disk.path(path), ["pg"], owner)}\n`]))),
    found: (outputs, kind = "possibleOrphans") =>
      findUnproduced(config, outputs.map(disk.path), () => false)[kind].map((each) =>
        relative(disk.root, each.path ?? each),
      ),
  };
}

test("finds orphans under the config's folder and in output folders, whatever their extension", () => {
  const disk = project();
  const orphans = ["app/.generated/a.ts", "app/docs/a.md", "app/src/mocks/old.ts", "out/old.ts"];
  disk.mocks([...orphans, "out/live.ts", "elsewhere/a.ts", "app/node_modules/a/a.ts"]);
  expect(disk.found(["out/live.ts"])).toEqual(orphans);
});

test("leaves the files of people and of other configs", () => {
  const disk = project();
  disk.mocks(["app/other/a.ts"], disk.path("app/other/.mockery.yaml"));
  disk.write({
    "app/mine.ts": `export {};\n${writeHeader(disk.path("app/mine.ts"), [], disk.path("app/.mockery.yaml"))}`,
  });
  expect(disk.found([])).toEqual([]);
});

test("takes JavaScript for a build's copy, unless the config produces JavaScript", () => {
  const disk = project();
  disk.mocks(["app/dist/a.js", "app/dist/a.d.ts"]);
  expect(disk.found(["app/src/a.ts"])).toEqual([]);
  expect(disk.found(["app/src/a.js"])).toEqual(["app/dist/a.js"]);
});

test("a live mock is no orphan under its other name", () => {
  const disk = project();
  disk.mocks(["app/real/a.ts"]);
  symlinkSync("real", disk.path("app/link"));
  expect(disk.found(["app/link/a.ts"])).toEqual([]);
});

test("a temporary file is a leftover only once its process is gone", () => {
  const disk = project();
  const gone = spawnSync(process.execPath, ["--version"]).pid;
  disk.write({ [`app/.mocker-${gone}-0.tmp`]: "", [`app/.mocker-${process.ppid}-0.tmp`]: "" });
  expect(disk.found([], "leftovers")).toEqual([`app/.mocker-${gone}-0.tmp`]);
});

test("the temporary file of a run that is still writing is no orphan", () => {
  const disk = project();
  disk.mocks([`app/.mocker-${process.ppid}-0.tmp`]);
  expect(disk.found([])).toEqual([]);
});
