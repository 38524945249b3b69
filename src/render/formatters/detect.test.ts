import { join } from "node:path";
import { expect, test } from "vitest";
import { Reader } from "../../shared/reader.js";
import { folderWith } from "../../testing/folder.js";
import { formatterDetector } from "./detect.js";

const json = JSON.stringify;
const LISTS = { devDependencies: { prettier: "3" } };

test.each<[string, Record<string, string>, string[]]>([
  ["neither is more than installed", {}, []],
  ["the package lists one", { "repo/app/package.json": json(LISTS) }, ["prettier"]],
  ["an unrelated package above lists one", { "repo/package.json": json(LISTS) }, []],
  ["the workspace lists one", { "repo/package.json": json({ ...LISTS, workspaces: ["app"] }) }, ["prettier"]],
  ["a pnpm workspace lists one", { "repo/package.json": json(LISTS), "repo/pnpm-workspace.yaml": "" }, ["prettier"]],
  ["a script runs one", { "repo/package.json": json({ scripts: { fix: "tsc && npx biome check" } }) }, ["biome"]],
  ["a script only has a like name", { "repo/package.json": json({ scripts: { a: "eslint-config-prettier a" } }) }, []],
  ["the manifest has a config", { "repo/package.json": json({ prettier: {} }) }, ["prettier"]],
  ["a config is above the install", { ".prettierrc": "{}" }, []],
  ["both have a config", { "repo/.prettierrc": "{}", "repo/biome.json": "{}" }, ["prettier", "biome"]],
  ["only one of both has", { "repo/app/package.json": json(LISTS), "repo/biome.json": "{}" }, ["biome", "prettier"]],
])("where %s", (_, files, expected) => {
  const root = folderWith({
    "repo/node_modules/prettier/package.json": json({ version: "3.0.0" }),
    "repo/node_modules/@biomejs/biome/package.json": json({ version: "2.0.0" }),
    "repo/app/package.json": json({ name: "app" }),
    ...files,
  });
  const found = formatterDetector(new Reader())(join(root, "repo/app/src/mocks/a.mock.ts"));
  expect(found.map(({ name }) => name)).toEqual(expected);
});
