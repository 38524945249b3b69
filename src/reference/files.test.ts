import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FUNCTIONS } from "../config/expressions/functions.js";
import { VARIABLES } from "../config/expressions/variables.js";
import { referenceFiles } from "./files.js";

const files = referenceFiles();

test.each(Object.keys(files))("%s is up to date", (path) => {
  expect(readFileSync(path, "utf8").replaceAll("\r\n", "\n"), "Run `npm run schema`").toBe(files[path]);
});

test("docs/configuration.md names each variable and function of templated values", () => {
  const isNamed = (name: string) => new RegExp(`\`${name}[\` ]`).test(files["docs/configuration.md"]);
  expect([...VARIABLES, ...FUNCTIONS.keys()].filter((name) => !isNamed(name))).toEqual([]);
});
