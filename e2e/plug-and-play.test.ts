import { beforeAll, expect, inject, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { Project } from "./support/project.js";
import type { Outcome } from "./support/run.js";
import { lockedVersion } from "./support/toolchains.js";

const FIX = "set `nodeLinker: node-modules`";
let project: Project;
const yarn = (...args: string[]): Promise<Outcome> => project.exec("yarn", args);

beforeAll(async () => {
  project = await Project.alone(
    {
      "package.json": {
        name: "app",
        type: "module",
        scripts: { test: "node --test" },
        devDependencies: {
          "mocker-ts": `file:${inject("tarball")}`,
          // Yarn needs no lockfile here: Prettier has no dependencies, and mocker names its own exactly.
          prettier: lockedVersion("vitest", "prettier"),
          wire: "file:./vendor",
        },
      },
      "yarn.lock": "",
      ".prettierrc": { semi: false },
      "vendor/package.json": { name: "wire", version: "1.0.0" },
      "vendor/tsconfig.json": {},
      "vendor/index.d.ts": "export interface Socket { close(): void }\nexport type Send = (text: string) => void;",
      "tsconfig.json": {
        compilerOptions: { strict: true, module: "nodenext", rootDir: "src", outDir: "out", noCheck: true },
        include: ["src"],
      },
      "src/mailer.ts":
        'import type { Socket } from "wire";\nexport interface Mailer { send(to: string, over?: Socket): boolean }',
    },
    "workspaces",
  );
  project.write({
    ".yarnrc.yml": {
      npmRegistryServer: inject("registry"),
      globalFolder: ".yarn/global",
      enableTelemetry: false,
      enableImmutableInstalls: false,
    },
  });
  expectSuccess(await yarn("install"));
  expect([project.has(".pnp.cjs"), project.has("node_modules")]).toEqual([true, false]);
});

test("the project's own types are mocked and formatted, and the mock is verified", async () => {
  expect(await yarn("mocker-ts", "init")).toMatchObject({ status: 0, stderr: "" });
  expect(project.read(".mockery.yaml")).not.toContain("node_modules");
  project.write({
    "src/mailer.test.ts": `import { test } from "node:test";
      import { MockMailer } from "./mocks/mailer.mock.js";
      test("forgets", () => void new MockMailer().EXPECT().send("ann"));`,
  });
  expect(await yarn("mocker", "--formatter=prettier")).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("src/mocks/mailer.mock.ts")).toMatch(/mailer\.js"\n.*Parameters<Mailer\["send"\]>\[1\]/s);

  expectSuccess(await project.nativeTsc());
  expect(await yarn("node", "--test", "out/mailer.test.js")).toMatchObject({
    status: 1,
    output: expect.stringContaining("Missing call"),
  });
});

test("each type that a package hides is reported, with the setting that mends it", async () => {
  project.write({
    "hidden/base.ts": 'import type { Socket } from "wire";\nexport interface Link extends Socket {}',
    "hidden/property.ts": 'import type { Send } from "wire";\nexport interface Port { send: Send }',
    "extending/tsconfig.json": { extends: "wire/tsconfig.json" },
    "extending/clock.ts": "export interface Clock { now(): number }",
    "hidden.yaml": {
      packages: {
        wire: { interfaces: ["Socket"] },
        "./hidden": { config: { all: true } },
        "./extending": { config: { all: true } },
      },
    },
  });
  const { status, stdout } = await yarn("mocker", "--config=hidden.yaml", "--json");
  expect(status).toBe(2);
  for (const message of [
    "The module `wire`",
    "Link takes members",
    "The types behind `Port.send`",
    "The tsconfig cannot",
  ]) {
    expect(JSON.parse(stdout).problems).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining(message), fix: expect.stringContaining(FIX) }),
    );
  }
});
