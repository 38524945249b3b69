import type { FileResult, TestResult, TestRun } from "./run-tests.js";

/** By real path, each file that ends otherwise in `after`, with the first difference in words. */
export function differences(before: TestRun, after: TestRun, paths = [...before.files.keys()]): Map<string, string> {
  // An error with no file is charged to them all, so a caller narrows it down by running fewer.
  const shared = before.error === undefined ? after.error : undefined;
  return new Map(
    paths.flatMap((path) => {
      const [old, present] = [before.files.get(path), after.files.get(path)];
      const difference = old && (present ? (differenceOf(old, present) ?? shared) : (after.error ?? "it did not run"));
      return difference ? [[path, difference]] : [];
    }),
  );
}

/** Whether the run shows anything about the file: one that does not load, or is all skipped, ends alike whatever it holds. */
export function hasPassingTest(run: TestRun, path: string): boolean {
  return run.files.get(path)?.tests.some(({ status }) => status === "passed") === true;
}

function differenceOf(before: FileResult, after: FileResult): string | undefined {
  if (after.error !== undefined && before.error === undefined) return after.error;
  const partners = pairUp(before.tests, after.tests);
  for (const old of before.tests) {
    const present = partners.get(old);
    if (!present) return `"${old.title}" did not run`;
    if (present.status === old.status) continue;
    const ending = { passed: "passed", failed: `failed: ${present.message}`, skipped: "was skipped" }[present.status];
    return `"${old.title}" ${old.status === "skipped" ? "was skipped" : old.status} before, and then ${ending}`;
  }
  if (after.tests.length > before.tests.length) return `it ran ${after.tests.length} tests, not ${before.tests.length}`;
  return before.error !== undefined && after.error === undefined
    ? `it no longer fails with: ${before.error}`
    : undefined;
}

/** By title, and among equal titles in order. Those left over pair in order too: a title may hold the time, or print a mock. */
function pairUp(before: readonly TestResult[], after: readonly TestResult[]): Map<TestResult, TestResult | undefined> {
  const open = [...after];
  const partners = new Map<TestResult, TestResult | undefined>();
  for (const test of before) {
    const index = open.findIndex(({ title }) => title === test.title);
    if (index !== -1) partners.set(test, open.splice(index, 1)[0]);
  }
  for (const test of before) if (!partners.has(test)) partners.set(test, open.shift());
  return partners;
}
