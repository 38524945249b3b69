// Runs the tests in e2e/runners under Bun, Mocha, Jasmine and Deno, all files in one command.

import { buildSync } from "esbuild";
import { expect } from "vitest";
import type { Project } from "./project.js";
import { prepare, type Result, type Run } from "./scenarios.js";
import type { Toolchain } from "./toolchains.js";

/** Neither may ask its makers for news, or send them any. */
export const QUIET = { NO_COLOR: "1", DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1" };

/** `runner.ts` for a runner whose functions are globals. */
const fromGlobals = (before: string, after: string) =>
  `export const { describe, it: test, beforeEach, afterEach, ${before}: beforeAll, ${after}: afterAll } = new Proxy({}, {
    get: (_, name) => (...args) => globalThis[name](...args),
  });`;

function compile(project: Project, files: string[]): string[] {
  buildSync({ entryPoints: ["*.ts", "mocks/*.ts"], absWorkingDir: project.root, outdir: ".", sourcemap: "inline" });
  return files.map((name) => name.replace(/ts$/, "js"));
}

export async function underMocha(toolchain: Toolchain, ...flags: string[]): Promise<Run> {
  const { project, files } = await prepare("mocha", [], toolchain, "module");
  project.write({ "runner.ts": fromGlobals("before", "after") });
  const reporter = ["--reporter=json", "--reporter-option=output=report.json"];
  const args = ["--enable-source-maps", "--timeout=30000", ...reporter, ...flags, ...compile(project, files)];
  const { output } = await project.exec("mocha", args);
  const { passes, failures, pending } = JSON.parse(project.read("report.json"));
  const results = Object.entries({ passed: passes, failed: failures, skipped: pending }).flatMap(([status, tests]) =>
    tests.map(({ title, err }) => ({ title, status, failureMessages: [err.message ?? ""] })),
  );
  return { files, output, results };
}

export async function underJasmine(toolchain: Toolchain, ...tags: string[]): Promise<Run> {
  const { project, files } = await prepare("jasmine", tags, toolchain, "module");
  project.write({
    "runner.ts": fromGlobals("beforeAll", "afterAll"),
    "reporter.cjs": `const results = [];
      const add = ({ description = "", status, failedExpectations }) =>
        results.push({ title: description, status: status === "pending" ? "skipped" : status, failureMessages: failedExpectations.map(({ message }) => message) });
      module.exports = class {
        specDone = add;
        suiteDone = add;
        jasmineDone(run) {
          add({ ...run, status: run.failedExpectations.length > 0 ? "failed" : "passed" });
          require("node:fs").writeFileSync("report.json", JSON.stringify(results));
        }
      };`,
  });
  const args = ["--random=false", "--reporter=./reporter.cjs", ...compile(project, files)];
  const { output } = await project.exec("jasmine", args, { NODE_OPTIONS: "--enable-source-maps" });
  expect(project.has("report.json"), output).toBe(true);
  return { files, output, results: JSON.parse(project.read("report.json")) };
}

export async function underBun(): Promise<Run> {
  const { project, files } = await prepare("bun", [], "runners", "module");
  project.write({ "runner.ts": 'export * from "bun:test";\n' });
  const { output } = await project.exec("bun", ["test", ...files.map((name) => `./${name}`)], QUIET);
  // A test's errors come before its line, each under some lines of source. A summary repeats the failures.
  const log = output.replace(/^ *\d+ \|.*\n|^ *\^\n/gm, "").split(/^\d+ tests? (?:failed|skipped):/m)[0];
  const statuses: Record<string, string> = { pass: "passed", fail: "failed", skip: "skipped" };
  const lines = log.matchAll(
    /(.*?)^\((pass|fail|skip)\) (?:[^\n]*? > )?([^\n]*?)(?: \(attempt \d+\))?(?: \[[\d.]+m?s\])?$/gms,
  );
  const results = [...lines].map(([, errors, status, title]) => ({
    title,
    status: statuses[status],
    failureMessages: [errors.replace(/^\S+\.test\.ts:$/m, "").trim()],
  }));
  return { files, output, results };
}

/** As in Deno's standard library, a `describe` is one Deno test, and each test in it is a step that holds its hooks. */
const DENO_STEPS = `
  const newSuite = () => ({ tests: [], beforeAll: [], afterAll: [], beforeEach: [], afterEach: [] });
  const file = newSuite();
  let suite = file;
  const runAll = async (hooks) => { for (const hook of hooks) await hook(); };
  const withHooks = (suites, body) => async () => {
    await runAll(suites.flatMap((each) => each.beforeEach));
    try { await body(); } finally { await runAll(suites.flatMap((each) => each.afterEach).reverse()); }
  };
  export const [beforeAll, afterAll, beforeEach, afterEach] =
    ["beforeAll", "afterAll", "beforeEach", "afterEach"].map((name) => (hook) => suite[name].push(hook));
  export const test = (name, body) => suite === file ? Deno.test(name, withHooks([file], body)) : suite.tests.push([name, body]);
  export function describe(name, declare) {
    const own = (suite = newSuite());
    declare();
    suite = file;
    Deno.test(name, async (t) => {
      await runAll(own.beforeAll);
      for (const [title, body] of own.tests) await t.step(title, withHooks([file, own], body));
      await runAll(own.afterAll);
    });
  }`;

export async function underDeno(): Promise<Run> {
  const { project, files } = await prepare("deno", [], "runners", "module");
  project.write({ "runner.ts": DENO_STEPS });
  const flags = ["--no-check", "--allow-all", "--sloppy-imports", "--node-modules-dir=manual"];
  const { output } = await project.exec("deno", ["test", ...flags, "--junit-path=report.xml", ...files], QUIET);
  return { files, output, results: fromJunit(project.read("report.xml")) };
}

function fromJunit(xml: string): Result[] {
  const entities: Record<string, string> = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };
  const text = (escaped: string) => escaped.replace(/&(\w+);/g, (_, name) => entities[name]);
  return [...xml.matchAll(/<testcase name="([^"]*)"[^>]*?(?:\/>|>(.*?)<\/testcase>)/gs)]
    .filter(([, , body = ""]) => !/test steps? failed/.test(body))
    .map(([, name, body = ""]) => ({
      title: text(name).replace(/^.*? > (?=passes|fails|skipped)/, ""),
      status: body.includes("<failure") ? "failed" : body.includes("<skipped") ? "skipped" : "passed",
      failureMessages: [text(/<failure[^>]*>(.*)<\/failure>/s.exec(body)?.[1] ?? "")],
    }));
}
