import { chownSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { compilerExecutable } from "./executable.js";

const NAME = "@typescript/typescript-sunos-x64";
const HOISTED = `node_modules/${NAME}`;
const NESTED = `node_modules/mocker-ts/${HOISTED}`;

const compiler = (folder: string, version: string) => ({
  [`${folder}/package.json`]: JSON.stringify({ version }),
  [`${folder}/lib/tsc`]: "",
});

function install(files: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "mocker-executable-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const own = "node_modules/mocker-ts/package.json";
  const all = { [own]: JSON.stringify({ optionalDependencies: { [NAME]: "7.1.2" } }), ...files };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode: 0o755 });
  }
  return { root, find: (platform = "sunos-x64") => compilerExecutable(join(root, own), platform) };
}

const failure = (message: string, fix: string) =>
  expect.objectContaining({ message: expect.stringContaining(message), fix: expect.stringContaining(fix) });

test("mocker takes the platform packages of the very compiler whose client it bundles", () => {
  const [own, typescript] = ["package.json", "node_modules/typescript/package.json"].map((path) =>
    JSON.parse(readFileSync(path, "utf8")),
  );
  expect(own.devDependencies.typescript).toBe(typescript.version);
  expect(own.optionalDependencies).toEqual(typescript.optionalDependencies);
  expect(new Set(Object.values(own.optionalDependencies))).toEqual(new Set([typescript.version]));
});

test("its own copy is found beside a project's other version", () => {
  const { root, find } = install({ ...compiler(HOISTED, "7.0.2"), ...compiler(NESTED, "7.1.2") });
  expect(find()).toBe(join(root, NESTED, "lib/tsc"));
});

test.each([
  ["none", {}, `${NAME} 7.1.2, which is not installed`, "--include=optional"],
  ["only another version", compiler(HOISTED, "7.0.2"), "7.1.2, but finds 7.0.2 in", "override"],
  ["half of one", { [`${HOISTED}/package.json`]: '{ "version": "7.1.2" }' }, "tsc: no such file", "install again"],
])("with %s, the error says how to get it", (_, files, message, fix) => {
  expect(() => install(files).find()).toThrow(failure(message, fix));
});

test("a platform with no compiler is told which have one", () => {
  expect(() => install({}).find("haiku-x64")).toThrow(failure("no TypeScript compiler for haiku-x64", "sunos-x64"));
});

// Only root can give a file away.
test.runIf(process.geteuid?.() === 0)("another user's compiler is not run", () => {
  const { root, find } = install(compiler(HOISTED, "7.1.2"));
  chownSync(join(root, HOISTED, "lib/tsc"), 12345, 12345);
  expect(find).toThrow(failure("belongs to another user", "--include=optional"));
});
