import { symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../testing/folder.js";
import { mayLeadTo } from "./importers.js";

const ESM_ONLY = JSON.stringify({ exports: { import: "./index.js" } });

test.for<[string, boolean]>([
  ["./app.js", true],
  ["./utf-16.js", true],
  ["./legacy.cjs", true],
  ["./lazy.js", false],
  ["node:fs", false],
  ["installed/part", false],
  ["workspace", true],
  ["src/alias", true],
  ["#alias", true],
])("whether %s may lead to a module: %s", ([specifier, expected]) => {
  const root = folderWith({
    "mail.ts": "",
    "app.ts": 'import "./cycle.js";',
    "cycle.ts": 'import "./app.js";\nimport "./mail.js";',
    "legacy.cjs": 'require("./mail.js");',
    "lazy.ts": 'export const load = async () => await import("./mail.js");',
    "node_modules/installed/package.json": ESM_ONLY,
    "packages/workspace/package.json": ESM_ONLY,
  });
  symlinkSync(join(root, "packages/workspace"), join(root, "node_modules/workspace"));
  writeFileSync(join(root, "utf-16.ts"), '\uFEFFimport "./mail.js";', "utf16le");
  expect(mayLeadTo(join(root, "mail.ts"), specifier, join(root, "a.test.ts"), createRequire)).toBe(expected);
});
