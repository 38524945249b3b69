import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { satisfies, valid } from "semver";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { folderWith } from "../src/testing/folder.js";
import { fillOnce, folderOf, installLocked } from "./support/toolchains.js";
import { RANGES } from "./toolchains/ranges.mjs";

const withoutAlias = (version: string) => version.replace(/^npm:.+@/, "");

test.each(Object.entries(RANGES))("%s names an exact version for each of its ranges", (name, ranges) => {
  const { devDependencies } = JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));
  expect(Object.keys(devDependencies).sort()).toEqual(Object.keys(ranges).sort());
  const isPinned = (version: string, range: string) => valid(version) && satisfies(version, range);
  expect(
    Object.keys(ranges).filter((each) => !isPinned(withoutAlias(devDependencies[each]), withoutAlias(ranges[each]))),
  ).toEqual([]);
});

test("no lockfile names a registry", () => {
  const paths = globSync("**/{package-lock.json,pnpm-lock.yaml}", { ignore: "**/node_modules" });
  expect(paths.length).toBeGreaterThan(Object.keys(RANGES).length);
  expect(paths.filter((path) => /(resolved"|tarball): "?https?:/.test(readFileSync(path, "utf8")))).toEqual([]);
});

test("a stale lockfile fails all who wait for its install and all who come later, with npm's message", async () => {
  const home = folderWith({
    "toolchain/package.json": JSON.stringify({ devDependencies: { extra: "file:../extra" } }),
    "toolchain/package-lock.json": JSON.stringify({ lockfileVersion: 3, packages: { "": {} } }),
    "extra/package.json": JSON.stringify({ name: "extra", version: "1.0.0" }),
  });
  const root = join(home, "root");
  const install = () => fillOnce(root, () => installLocked(join(home, "toolchain"), root));
  const fails = () => expect(install()).rejects.toThrow(/Missing: extra@1\.0\.0 from lock file/);
  await Promise.all([fails(), fails()]);
  await fails();
  expect(existsSync(join(root, "finished"))).toBe(false);
});
