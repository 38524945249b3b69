import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../testing/folder.js";
import { unrestorable } from "./git.js";

test.for([
  [{ name: "shop", devDependencies: { "mocker-ts": "^0.2.0" } }, true],
  [{ name: "shop", devDependencies: { "mocker-ts": "^0.2.0", vitest: "4" } }, false],
  [{ name: "store" }, false],
  [{ name: "shop" }, false],
])("a package.json that has become %j may be changed: %s", ([manifest, isRestorable]) => {
  const root = folderWith({ "app/package.json": '{ "name": "shop" }' });
  for (const command of [["init"], ["add", "."]]) execFileSync("git", command, { cwd: root, stdio: "pipe" });
  const path = join(root, "app/package.json");
  writeFileSync(path, JSON.stringify(manifest));
  expect(unrestorable([path]).length === 0).toBe(isRestorable);
  writeFileSync(path, `\uFEFF${JSON.stringify(manifest)}`);
  expect(unrestorable([path]).length === 0, "with a byte-order mark").toBe(isRestorable);
});
