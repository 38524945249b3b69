import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileBuiltIns } from "./built-in.js";
import { HELPERS } from "./helpers/index.js";
import { TEXT_HELPERS } from "./helpers/text.js";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
const page = read("../../docs/templates.md");
const firstGroups = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

test("the page on templates has each field of the model, and no other", () => {
  const declared = [...read("../model/template-model.ts").matchAll(/^export interface (\w+).*?^\}/gms)].map(
    ([text, name]) => [name, firstGroups(text, /^ {2}(\w+)\??:/gm).sort()],
  );
  // A model has a section whose rows each open with fields, or else one row that ends with them all.
  const sections = [...page.matchAll(/^### (\w+Model)$.*?(?=^#)/gms)].map(([text, name]) => [
    name,
    firstGroups(text, /^\|(.*?)\|/gm).join(),
  ]);
  const rows = [...page.matchAll(/^\| (\w+Model) \|.*\|(.*)\|$/gm)].map((match) => match.slice(1));
  const documented = [...sections, ...rows].map(([name, fields]) => [name, firstGroups(fields, /`(\w+)`/g).sort()]);
  expect(declared.length).toBeGreaterThan(0);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(declared));
});

test("it has each helper", () => {
  const own = Object.keys(HELPERS).filter((name) => !(name in TEXT_HELPERS));
  expect(firstGroups(page, /^\| `(?:\{\{#?|\()(\w+)/gm).sort()).toEqual(own.sort());
});

test("it has each partial", async () => {
  const { partials } = await compileBuiltIns();
  expect(firstGroups(page, /^\| `\{\{> (\w+)/gm).sort()).toEqual(Object.keys(partials).sort());
});
