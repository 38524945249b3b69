import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderWith } from "../testing/folder.js";
import { CodeCache } from "./code-cache.js";

afterEach(() => vi.unstubAllEnvs());

const CODE = Buffer.from("compiled");

function cached() {
  const root = folderWith({ "main.js": "first" });
  mkdirSync(join(root, "tmp"));
  vi.stubEnv("TMPDIR", join(root, "tmp"));
  const script = join(root, "main.js");
  new CodeCache(script).write(CODE);
  const folder = join(root, "tmp", readdirSync(join(root, "tmp"))[0]!);
  return { script, folder, file: join(folder, readdirSync(folder)[0]!), read: () => new CodeCache(script).read() };
}

test("gives back what was kept, until the script changes", () => {
  const { script, read } = cached();
  expect(read()).toEqual(CODE);
  writeFileSync(script, "second");
  expect(read()).toBeUndefined();
});

test("gives nothing that is damaged", () => {
  const { file, read } = cached();
  writeFileSync(file, readFileSync(file).subarray(0, -1));
  expect(read()).toBeUndefined();
});

test("gives nothing from a folder that others may write to", () => {
  const { folder, read } = cached();
  chmodSync(folder, 0o777);
  expect(read()).toBeUndefined();
});

test("does without a temporary folder", () => {
  const { script, read } = cached();
  vi.stubEnv("TMPDIR", join(script, "absent"));
  new CodeCache(script).write(CODE);
  expect(read()).toBeUndefined();
});
