import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../testing/folder.js";
import { planIn, ports, projectWith } from "./testing/planned.js";

const FILES = {
  "src/a/one.ts": ports("One"),
  "src/a/two.ts": ports("Two"),
  "src/b/three.ts": ports("Three"),
  "src/c/four.ts": ports("Four"),
  "src/d/index.ts": 'export type { Four } from "../c/four.js";',
};

function only(settings: string, path: string, morePackages = "") {
  const root = projectWith(`all: true\nrecursive: true\n${settings}\npackages:\n  ./src:\n  ${morePackages}`, FILES);
  return planIn(root, { only: [join(root, path)] });
}

test.each([
  ["src/a", ["MockOne", "MockTwo"]],
  ["src/a/mocks", ["MockOne", "MockTwo"]],
  ["src/a/mocks/two.mock.ts", ["MockTwo"]],
  ["src/b/three.ts", ["MockThree"]],
])("%s", (path, names) => {
  expect(only("", path)).toMatchObject({ names, problems: [] });
});

test("for a plain source file, only its neighbours and the barrels are searched", () => {
  expect(only("", "src/a/one.ts").searched).toEqual(["src/a/one.ts", "src/a/two.ts", "src/d/index.ts"]);
});

test.each([
  ["filename: all.ts", ["MockOne", "MockTwo"]],
  ["filename: ../../all.ts", ["MockFour", "MockOne", "MockThree", "MockTwo"]],
  ["dir: mocks\nfilename: all.ts", ["MockFour", "MockOne", "MockThree", "MockTwo"]],
  ["dir: '{{hasSuffix \"e\" InterfaceName}}'\nfilename: all.ts", ["MockOne", "MockThree"]],
])("a shared file comes out whole with %j", (settings, names) => {
  expect(only(settings, "src/a/one.ts").names).toEqual(names);
});

test("a file that another package's settings lead to comes out whole", () => {
  const other = "./src/b: { config: { dir: src/a/mocks, filename: one.mock.ts } }";
  expect(only("", "src/a/one.ts", other).names).toEqual(["MockOne", "MockThree"]);
});

test("a barrel's key still wins over the file's folder", () => {
  expect(only("", "src/c/four.ts", "./src/d/*.ts: { config: { mockname: Own } }").names).toEqual(["Own"]);
});

test("a type that a barrel would put in the file stays out if its own folder's key wins", () => {
  const keys = "./src/d: { config: { dir: src/a/mocks, filename: one.mock.ts } }\n  ./src/c/f*.ts:";
  expect(only("", "src/a/one.ts", keys).names).toEqual(["MockOne"]);
});

test("a module key does not widen the search", () => {
  expect(only("", "src/b/three.ts", "globalThis: { config: { all: false }, interfaces: [JSON] }")).toMatchObject({
    names: ["MockThree"],
    searched: ["src/b/three.ts", "src/d/index.ts", "global"],
  });
});

test.each(["src/b/three.ts", "src/b/mocks/three.mock.ts"])("%s may be named through a link to the project", (path) => {
  const root = projectWith("all: true\nrecursive: true\npackages:\n  ./src:\n", FILES);
  const link = join(folderWith({}), "link");
  symlinkSync(root, link);
  expect(planIn(root, { only: [join(link, path)] })).toMatchObject({ names: ["MockThree"], problems: [] });
});

test("a path that selects nothing is reported", () => {
  expect(only("", "src/nope.ts").problems).toEqual([expect.stringMatching(/^error: `--only` names src\/nope.ts/)]);
  expect(only("", "tsconfig.json").problems).toEqual([expect.stringMatching(/^warning: `--only`/)]);
});
