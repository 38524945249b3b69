import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync } from "node:fs";
import Module from "node:module";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { port, portsProject } from "./support/ports.js";
import { run } from "./support/run.js";
import { RunningMocker } from "./support/running.js";

test("--help has the commands and examples, and --version the version", async () => {
  const project = await portsProject();
  const { status, stdout } = await project.mocker("--help");
  expect(status).toBe(0);
  for (const command of ["generate", "check", "list", "init", "showconfig", "add", "remove", "completion"]) {
    expect(stdout).toContain(`  mocker ${command}`);
  }
  const { stdout: flags } = await project.mocker("generate", "--help");
  expect(flags).toMatch(/--watch[\s\S]*--mockname[\s\S]*\[default: Mock\{\{InterfaceName\}\}\][\s\S]*Examples:/);
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const word of ["--version", "version"]) expect((await project.mocker(word)).stdout).toBe(`${version}\n`);
  expect(project.has("src/mocks")).toBe(false);
});

test.runIf("enableCompileCache" in Module)("Node keeps the compiled code of the bundle", async () => {
  const project = await portsProject();
  mkdirSync(project.path("tmp"));
  await project.exec("mocker", ["version"], { TMPDIR: project.path("tmp"), NODE_COMPILE_CACHE: undefined });
  const sizes = globSync("tmp/**", { cwd: project.root, absolute: true }).map((path) => statSync(path).size);
  expect(Math.max(...sizes)).toBeGreaterThan(100_000);
});

test("completes commands and flags", async () => {
  const project = await portsProject();
  const complete = (...words: string[]) =>
    project.exec("mocker", ["--get-yargs-completions", "mocker", ...words], { SHELL: "/bin/bash" });
  expect((await project.mocker("completion")).stdout).toContain("mocker --get-yargs-completions");
  expect((await complete("")).stdout).toContain("check\n");
  expect((await complete("generate", "--")).stdout).toContain("--dry-run\n");
  expect(project.has("src/mocks")).toBe(false);
});

test.each([
  [["chekc"], /Unknown command "chekc"\.\n.*check/],
  [["./src"], /mocker generate \.\/src/],
  [["--dryrun"], /Unknown flag --dryrun\.\n.*--dry-run/],
  [["check", "--watch"], /Unknown flag --watch/],
  [["migrate", "--config", ".mockery.yaml"], /Unknown flag --config/],
  [["check", "src"], /Unexpected argument "src"/],
  [["--dry-run=perhaps"], /--dry-run takes true or false/],
  [["--config"], /config/],
  [["--config", "absent.yaml"], /absent\.yaml/],
  [["generate", "./src", "--config", ".mockery.yaml"], /does not take --config/],
  [["--disable-config-search"], /config/],
])("mocker %s is a mistake", async (args, message) => {
  const project = await portsProject();
  const { status, stdout, stderr } = await project.mocker(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(project.has("src/mocks")).toBe(false);
});

test("log-level chooses what is printed, and a pipe gets no colours", async () => {
  const project = await portsProject();
  project.write({ ".mockery.yaml": `${project.read(".mockery.yaml")}with-expecter: true\n` });
  const debug = await project.exec("mocker", [], { MOCKERY_LOG_LEVEL: "debug", CI: "true" });
  expect(debug.stderr).toMatch(/debug: cache miss[\s\S]*warning:/);
  expect(debug.stdout + debug.stderr).toBe(debug.output);
  expect(await project.mocker("--log-level", "warn")).toMatchObject({
    stdout: "",
    stderr: expect.stringMatching(/^\S+ warning:/),
  });
  expect(await project.mocker("--log-level", "error")).toMatchObject({ status: 0, output: "" });
});

test("a closed pipe changes neither the exit code nor stderr", async () => {
  const running = new RunningMocker(await portsProject(), "check");
  running.process.stdout?.destroy();
  expect(await running.ended).toEqual({ status: 1, signal: null });
  expect(running.output).toBe("");
});

const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");

test.runIf(hasScript)(
  "a terminal gets colours, and progress while a slow run blocks, unless NO_COLOR is set",
  async () => {
    const project = await portsProject({
      "src/repo.ts": port("Repo", "find"),
      "prettier.config.js": "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);\nexport default {};\n",
    });
    const command = `'${join(project.modules, ".bin/mocker")}' check --formatter prettier`;
    const onTerminal = (NO_COLOR: string) =>
      run("script", ["-qec", command, "/dev/null"], project.root, { TERM: "xterm", NO_COLOR });
    const [lively, plain] = await Promise.all([onTerminal(""), onTerminal("1")]);
    expect(lively.stdout).toMatch(/Checking mocks \d+s\r/);
    expect(lively.stdout).toContain("\r\x1b[K\x1b[1mmissing");
    expect(plain.stdout).toMatch(/^missing /);
    expect(plain.stdout).not.toContain("\x1b");
  },
);

test("a flag's value is no command, and flags may come before the command", async () => {
  const project = await portsProject();
  for (const dir of ["list", "help", "completion"]) {
    expect((await project.mocker("--dir", dir)).stdout).toContain(`created ${dir}/repo.mock.ts`);
  }
  project.write({ init: project.read(".mockery.yaml") });
  expect((await project.mocker("-qc", "init", "--dry-run")).stdout).toContain("would create");
  expect((await project.mocker("--dir", "check", "--json", "list")).stdout).toContain('"path": "check/repo.mock.ts"');
});
