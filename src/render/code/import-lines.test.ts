import { expect, test } from "vitest";
import { importLines } from "./import-lines.js";

const entry = (specifier: string, imported: string, local = imported, isTypeOnly = true) => ({
  specifier,
  imported,
  local,
  isTypeOnly,
});

test("merges by specifier, the furthest first", () => {
  const lines = importLines([
    entry("./near.js", "V10"),
    entry("./near.js", "V9"),
    entry("../../far.js", "default", "Far"),
    entry("#db", "odd name", "Odd"),
    entry("pool", "=", "Pool"),
    entry("lib", "Shape", "Shape_"),
    entry("lib", "make", "make", false),
    entry("lib", "*", "lib"),
    entry("node:stream", "Stream"),
  ]);
  expect(lines).toEqual([
    'import type { Stream } from "node:stream";',
    'import type * as lib from "lib";',
    'import { make, type Shape as Shape_ } from "lib";',
    'import type Pool = require("pool");',
    'import type { "odd name" as Odd } from "#db";',
    'import type Far from "../../far.js";',
    'import type { V9, V10 } from "./near.js";',
  ]);
});

test("gives a resolution mode only to a statement that is all types, since no other may have one", () => {
  const shape = { ...entry("esm", "Shape"), needsImportMode: true };
  const key = { ...entry("esm", "key", "key", false), needsImportMode: true };
  expect(importLines([shape])).toEqual(['import type { Shape } from "esm" with { "resolution-mode": "import" };']);
  expect(importLines([shape, key])).toEqual(['import { key, type Shape } from "esm";']);
});

test("breaks a long line", () => {
  const names = ["A", "B"].map((letter) => letter.repeat(60));
  expect(importLines(names.map((name) => entry("lib", name)))).toEqual([
    `import type {\n  ${names[0]},\n  ${names[1]},\n} from "lib";`,
  ]);
});

test("sets types apart for a tool that cannot parse them beside values", () => {
  expect(importLines([entry("lib", "make", "make", false), entry("lib", "Shape")], true)).toEqual([
    'import type { Shape } from "lib";',
    'import { make } from "lib";',
  ]);
});
