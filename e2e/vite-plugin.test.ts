import { readFileSync, rmSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { ALL, MISSPELT, mailerPackage, projectOf, STACK_FRAME, using } from "./support/plugin-project.js";
import { port } from "./support/ports.js";
import { NODE, run } from "./support/run.js";
import { eventually, processes, RunningCommand } from "./support/running.js";
import type { Toolchain } from "./support/toolchains.js";

const IMPORT = 'import { mocker } from "mocker-ts/vite";\n';
const PLAIN = { "vitest.config.mjs": `${IMPORT}export default { plugins: [mocker()], test: { globals: true } };\n` };
const MAILER_MOCK = "src/mocks/mailer.mock.ts";

/** mocker's process under Vitest's, or the compiler's under mocker's. */
const childOf = (id: number | undefined) =>
  processes().find(({ parent, command }) => parent === id && /cli\/mocker\.js|\/tsc --api/.test(command))?.id;

/** Vitest 5 needs Node 22. */
const NEWEST: Toolchain = NODE >= 22 ? "vitest-5" : "vitest";

test("a run makes the mocks first, shares the command's cache, and stops at an error", async () => {
  const project = await projectOf(NEWEST, mailerPackage("vitest"), PLAIN);
  const vitest = (env = {}) =>
    project.exec("vitest", ["run", "--reporter=json", "--outputFile=out.json"], { CI: "", ...env });
  expect(await vitest()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`mocker: created ${MAILER_MOCK}`),
  });
  expect(await vitest()).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse((await project.mocker("generate", "--json")).stdout).cached).toBe(true);

  // A watch that starts from the cache loads the compiler in its first pause.
  const watch = new RunningCommand(project, "vitest", ["--watch", "--standalone"]);
  await eventually(() => childOf(childOf(watch.process.pid))).toBeDefined();
  watch.process.kill("SIGKILL");
  await watch.ended;

  project.write({ "src/mailer.ts": port("Mailer", "send", "close") });
  expect(await vitest({ CI: "true" })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/1 stale mock file.*Run `mocker check` before the tests/s),
  });

  const { status, output } = await project.write({ ".mockery.yaml": MISSPELT }).exec("vitest", ["run"]);
  expect(status).toBe(1);
  expect(output).toMatch(/\.mockery\.yaml:1:\d+: error: `Mailr`.*Did you mean `Mailer`/s);
  expect(output).not.toMatch(STACK_FRAME);
  expect(output).not.toContain("use.test.ts");
});

test("a root config serves each project's own config, and `config` names another", async () => {
  const projects = '["a", "b", "none"].map((name) => ({ test: { name, root: name, globals: true } }))';
  const config = `const { mocker } = require("mocker-ts/vite");
module.exports = { plugins: [mocker(), mocker({ config: "c/other.yaml" })], test: { projects: ${projects} } };\n`;
  const project = await projectOf("oldest", mailerPackage("vitest", "a"), mailerPackage("vitest", "b"), {
    "vitest.config.cjs": config,
    "none/plain.test.ts": 'test("has no config", () => {});\n',
    "c/other.yaml": `runner: vitest\n${ALL}`,
    "c/src/clock.ts": port("Clock", "now"),
  });
  expect(await project.exec("vitest", ["run"])).toMatchObject({
    status: 0,
    output: expect.stringContaining("3 passed"),
  });
  expect(project.has("c/src/mocks/clock.mock.ts")).toBe(true);
});

test("it fits `defineConfig`, and does nothing in Vite's own commands", async () => {
  const project = await projectOf("vitest", mailerPackage("vitest"), {
    ".mockery.yaml": MISSPELT,
    "index.html": "<p>Hello</p>",
    "vite.config.mts": readFileSync(new URL("plugins/vitest.config.mts", import.meta.url)),
    "serve.mjs":
      'import { createServer } from "vite";\nawait (await createServer({ server: { middlewareMode: true, ws: false } })).close();\n',
  });
  const flags = "--noEmit --strict --exactOptionalPropertyTypes --skipLibCheck --module nodenext".split(" ");
  expectSuccess(await project.exec("tsc", [...flags, "vite.config.mts"]));
  expect(await project.exec("vite", ["build"])).toMatchObject({ status: 0, stderr: "" });
  expect(await run(process.execPath, ["serve.mjs"], project.root)).toMatchObject({ status: 0, stderr: "" });
});

const IN_A_PROJECT = {
  "vitest.config.mjs": `${IMPORT}export default { test: { projects: [{ plugins: [mocker()], test: { globals: true } }] } };\n`,
};

test.each([
  ["oldest", IN_A_PROJECT],
  [NEWEST, PLAIN],
] as const)("a watch runs once for each save, and never on a stale mock: %s", async (toolchain, files) => {
  const project = await projectOf(toolchain, mailerPackage("vitest"), files, { ".mockery.yaml": MISSPELT });
  const vitest = new RunningCommand(project, "vitest", ["--watch", "--reporter=verbose"]);
  let seen = 0;
  const fresh = () => stripVTControlCharacters(vitest.output).slice(seen);
  /** Waits for the run that `files` start, and returns all that was printed since the last. */
  const runAfter = async (files: Record<string, string>): Promise<string> => {
    project.write(files);
    await eventually(fresh).toMatch(/(Waiting|Watching) for file changes/);
    const text = fresh();
    seen += text.length;
    return text;
  };
  const results = (text: string) =>
    Array.from(text.matchAll(/([✓×]) .*?src\/\S+ > (\w+)/g), ([, mark, title]) => `${mark} ${title}`);
  const config = `runner: vitest\n${ALL}`;

  await eventually(fresh).toMatch(/`Mailr` was not found.*will run when this is mended/s);
  expect(results(await runAfter({ ".mockery.yaml": config }))).toEqual(["✓ send"]);

  const first = childOf(vitest.process.pid);
  const renamed = { "src/mailer.ts": port("Mailer", "post"), "src/use.test.ts": using("Mailer", "post") };
  expect(results(await runAfter(renamed))).toEqual(["✓ post"]);

  // No module that Vitest loads imports the interface.
  expect(results(await runAfter({ "src/mailer.ts": port("Mailer", "push") }))).toEqual(["× post"]);

  // The test alone would pass on the mock that is on disk.
  project.write({ "src/mailer.ts": "export interface Mailer { (", "src/use.test.ts": using("Mailer", "push") });
  await eventually(fresh).toMatch(/src\/mailer\.ts:1:\d+: error.*will run when this is mended/s);
  expect(results(await runAfter({ "src/mailer.ts": port("Mailer", "send") }))).toEqual(["× push"]);

  expect(await runAfter({ "src/use.test.ts": using("Clock", "now") })).toMatch(/FAIL.*clock\.mock/s);
  expect(results(await runAfter({ "src/clock.ts": port("Clock", "now") }))).toEqual(["✓ now"]);

  expect(childOf(vitest.process.pid)).toBe(first);
  process.kill(first as number, "SIGKILL");
  expect(
    results(
      await runAfter({
        ".mockery.yaml": `mockname: "Fake{{.InterfaceName}}"\nfilename: "{{.InterfaceName | lower}}.mock.ts"\n${config}`,
      }),
    ),
  ).toEqual(["× now"]);
  expect(results(await runAfter({ ".mockery.yaml": config }))).toEqual(["✓ now"]);

  rmSync(project.path("src/clock.ts"));
  const orphaned = await runAfter({});
  expect(orphaned).toMatch(/mocker: deleted src\/mocks\/clock\.mock\.ts.*FAIL/s);
  expect(results(orphaned)).toEqual([]);

  const mocker = childOf(vitest.process.pid);
  const family = [mocker, childOf(mocker)];
  expect(family).not.toContain(undefined);
  vitest.process.kill("SIGKILL");
  await eventually(() => processes().filter(({ id }) => family.includes(id))).toEqual([]);
});
