// Runs the tests before and after a migration, and takes back what changes how one ends.

import type { Update } from "../edit/user-files/user-file.js";
import type { RunRequest } from "../run/request.js";
import { Failure } from "../shared/failure.js";
import { relativePath } from "../shared/paths.js";
import { type Problem, placeAt, warning } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Plan } from "./plan-migration.js";
import { commandLine, findTestCommand, type TestCommand } from "./test-runs/command.js";
import { differences, hasPassingTest } from "./test-runs/differences.js";
import { runTests, type TestRun } from "./test-runs/run-tests.js";

export interface Verification {
  /** How many ran before the move, and ended the same after it. */
  tests: number;
  /** The files that would have been edited, but for a test that then ended otherwise. */
  restored: string[];
  /** The edited files that no passing test was seen to import. */
  unverified: string[];
}

export interface VerifyOptions {
  request: RunRequest;
  /** Plans anew, with these files left as they are. The disk must be as it first was. */
  plan(restored: ReadonlyMap<string, string>): Promise<Plan>;
  save(changes: readonly Update[]): Promise<void>;
  step<T>(label: string, work: () => Promise<T>): Promise<T>;
  announce(commandLine: string): void;
}

/** One command's tests. */
interface Suite {
  command: TestCommand;
  before: TestRun;
}

/** Leaves on the disk the plan that it returns, under which every test ends as it did. */
export async function verify(
  first: Plan,
  options: VerifyOptions,
): Promise<Plan & { verification: Verification; problems: Problem[] }> {
  const { request, save, step } = options;
  const suites = await baselines(first, options);
  const results = new Map(suites.flatMap(({ before }) => [...before.files]));
  /** The test files, less those that end differently from one run to the next with no change to them. */
  const steady = new Set(results.keys());
  const restored = new Map<string, string>();
  let plan = first;
  /** The test files to run under `plan`. */
  let due = [...steady];
  for (;;) {
    await save(plan.changes);
    const suspects = await step("Running the moved tests", () => rerun(suites, due, request));
    // On a busy machine a test may time out once, for no fault of the move.
    const differing = await step("Running some again", () => rerun(suites, [...suspects.keys()], request));
    if (differing.size === 0) break;

    await save(plan.changes.map(reversed));
    const again = await step("Running them as they were", () => rerun(suites, [...differing.keys()], request));
    const blamed = new Map([...differing].filter(([test]) => !again.has(test)));
    const unexplained = restoreFor(blamed, plan, [...results.keys()], restored, request.cwd);
    for (const test of [...again.keys(), ...unexplained]) steady.delete(test);

    const next = await options.plan(restored);
    const touched = editedOtherwise(plan, next);
    // A helper or a setup file may matter to any test.
    const touchesHelper = touched.some((path) => !results.has(path));
    due = [...steady].filter((test) => touchesHelper || differing.has(test) || touched.includes(test));
    plan = next;
  }

  const covered = plan.reach.from(
    [...steady].filter((test) => suites.some(({ before }) => hasPassingTest(before, test))),
  );
  const compared = [...steady].flatMap((path) => results.get(path)?.tests ?? []);
  return {
    ...plan,
    verification: {
      tests: compared.filter(({ status }) => status !== "skipped").length,
      restored: [...restored.keys()],
      unverified: pathsOf(plan).filter((path) => !covered.has(path)),
    },
    problems: [...results.keys()]
      .filter((path) => !steady.has(path))
      .map((path) => warning(placeAt(path), "These tests end differently from run to run, so they were not compared.")),
  };
}

/**
 * Adds to `restored` the nearest edited files of each test file that differs: itself, else those that it imports, else
 * those that are no tests, such as a setup file. It gives the test files for which there are none.
 */
function restoreFor(
  differing: ReadonlyMap<string, string>,
  plan: Plan,
  tests: readonly string[],
  restored: Map<string, string>,
  cwd: string,
): string[] {
  const edited = pathsOf(plan);
  const others = edited.filter((path) => !tests.includes(path));
  const unexplained: string[] = [];
  let hasNewHelper = false;
  for (const [test, difference] of differing) {
    const reached = plan.reach.from([test]);
    const nearestFirst = [edited.filter((path) => path === test), edited.filter((path) => reached.has(path)), others];
    const culprits = nearestFirst.find((paths) => paths.length > 0) ?? [];
    if (culprits.length === 0) unexplained.push(test);
    for (const path of culprits) {
      restored.set(path, `after the move, ${path === test ? "" : `in ${relativePath(cwd, test)}, `}${difference}`);
      hasNewHelper ||= others.includes(path);
    }
  }
  // The helper may have been all that was wrong with the tests that were restored so far.
  if (hasNewHelper) for (const test of tests) restored.delete(test);
  return unexplained;
}

async function baselines({ runners }: Plan, { request, step, announce }: VerifyOptions): Promise<Suite[]> {
  const { cwd, env } = request;
  const reader = new Reader(env);
  const commands = new Map<string, TestCommand>();
  for (const { path, runner } of runners) {
    const command = findTestCommand(path, runner, reader);
    if (command) commands.set(commandLine(command, cwd), command);
  }
  const suites: Suite[] = [];
  for (const [line, command] of commands) {
    announce(line);
    suites.push({ command, before: await step("Running the tests as they are", () => runTests(command, { env })) });
  }
  const runs = suites.map(({ before }) => before);
  if (runs.some((run) => [...run.files.keys()].some((path) => hasPassingTest(run, path)))) return suites;
  const why = runs.flatMap((run) => [run, ...run.files.values()]).find(({ error }) => error)?.error;
  const message = `No test passes before the move, so there is nothing to compare with${why ? `: ${why}` : "."}`;
  throw new Failure(undefined, message, "Make that command work, or leave out --verify and run the tests yourself.");
}

/** Those of the test files that now end otherwise than at first, each with how. */
async function rerun(
  suites: readonly Suite[],
  due: readonly string[],
  { env }: RunRequest,
): Promise<Map<string, string>> {
  async function compare({ command, before }: Suite, files: string[]): Promise<[string, string][]> {
    if (files.length === 0) return [];
    // The paths of a whole suite may be too long for a command line.
    const after = await runTests(command, files.length < before.files.size ? { env, files } : { env });
    const hasNewError = after.error !== undefined && before.error === undefined;
    if (!hasNewError || files.length === 1) return [...differences(before, after, files)];
    // One file can take the runner down with it. Halving finds which.
    const half = files.length >> 1;
    const first = await compare({ command, before }, files.slice(0, half));
    return [...first, ...(await compare({ command, before }, files.slice(half)))];
  }
  const found: [string, string][] = [];
  for (const suite of suites) {
    const own = due.filter((path) => suite.before.files.has(path));
    found.push(...(await compare(suite, own)));
  }
  return new Map(found);
}

function pathsOf({ changes }: Plan): string[] {
  return changes.map(({ path }) => path);
}

function reversed({ before, after, ...rest }: Update): Update {
  return { ...rest, before: after, after: before };
}

/** The files whose content under one plan is not that under the other. */
function editedOtherwise(first: Plan, second: Plan): string[] {
  const isIn = ({ changes }: Plan, { path, after }: Update): boolean =>
    changes.some((each) => each.path === path && each.after.equals(after));
  return [...first.changes, ...second.changes]
    .filter((change) => !isIn(first, change) || !isIn(second, change))
    .map(({ path }) => path);
}
