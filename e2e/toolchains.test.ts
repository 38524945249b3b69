import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { satisfies, valid } from "semver";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { folderWith } from "../src/testing/folder.js";
import { fillOnce, folderOf, installOnTop } from "./support/toolchains.js";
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

/** A toolchain whose lockfile is empty, and a stand-in for mocker. Neither needs a registry. */
function emptyToolchain(devDependencies = {}) {
  const home = folderWith({
    "toolchain/package.json": JSON.stringify({ devDependencies }),
    "toolchain/package-lock.json": JSON.stringify({ lockfileVersion: 3, packages: { "": {} } }),
    "mocker/package.json": JSON.stringify({ name: "mocker-ts", version: "1.0.0" }),
    "extra/package.json": JSON.stringify({ name: "extra", version: "1.0.0" }),
  });
  const root = join(home, "root");
  const install = (source: string) =>
    fillOnce(root, () => installOnTop(join(home, "toolchain"), source, root, "--offline", "--install-links"));
  return { root, install };
}

test("a failed install fails all who wait for it and all who come later, with npm's message", async () => {
  const { root, install } = emptyToolchain();
  const fails = () => expect(install("../absent.tgz")).rejects.toThrow(/ENOENT.*absent\.tgz/s);
  await Promise.all([fails(), fails()]);
  await fails();
  expect(existsSync(join(root, "finished"))).toBe(false);
});

test("an install that adds more than mocker to the locked tree fails", async () => {
  await expect(emptyToolchain().install("../mocker")).resolves.toBeUndefined();
  await expect(emptyToolchain({ extra: "file:../extra" }).install("../mocker")).rejects.toThrow(
    /npm run toolchains.*\nnode_modules\/extra 1\.0\.0$/,
  );
});
