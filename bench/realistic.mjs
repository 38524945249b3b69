// What a user waits for on a service with real dependencies.
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installLibrary, temporaryFolder } from "./folders.mjs";
import { alternate, median } from "./medians.mjs";
import { CHECKOUT, MOCKER, peakMebibytesOf, printedSecondsOf, secondsOf, TSC } from "./processes.mjs";
import { writeProject } from "./realistic-project.mjs";

const FEATURES = 30;
const PLUGIN = join(CHECKOUT, "bench/plugin.mjs");

function prepare(folder, packages) {
  writeProject(folder, FEATURES, { packages });
  secondsOf(folder, MOCKER, "generate");
  return folder;
}

/** The time of `generate` after one edit of a project whose mocks were up to date. */
function secondsAfter(folder, edit) {
  secondsOf(folder, MOCKER, "generate");
  edit();
  return secondsOf(folder, MOCKER, "generate");
}

/** Unlike `--force`, such a run must record where the compiler looks. */
function secondsWithNoCache(folder) {
  rmSync(join(folder, "node_modules/.cache/mocker"), { recursive: true });
  return secondsOf(folder, MOCKER, "generate");
}

function rowsFor(all, own) {
  const store = join(all, "src/item7/store.ts");
  let added = 0;
  const editTest = () => appendFileSync(join(all, "src/item3/format.test.ts"), "// edited\n");
  const editInterface = () =>
    writeFileSync(store, readFileSync(store, "utf8").replace("  count(", `  more${added++}(): void;\n  count(`));
  const forced = (folder) => ({
    measure: () => secondsOf(folder, MOCKER, "generate", "--force"),
    memory: () => peakMebibytesOf(folder, MOCKER, "generate", "--force"),
  });
  return [
    { name: "a test edited", target: 0.4, measure: () => secondsAfter(all, editTest) },
    { name: "the plugin's start, with nothing to do", target: 0.3, measure: () => printedSecondsOf(all, PLUGIN)[0] },
    { name: "an interface edited", target: 1.5, measure: () => secondsAfter(all, editInterface) },
    { name: "`--force`, with the packages' mocks", target: 6, ...forced(all) },
    { name: "`--force`, own types alone", target: 2.5, ...forced(own) },
    { name: "no cache yet, with the packages' mocks", measure: () => secondsWithNoCache(all) },
    { name: "no cache yet, own types alone", measure: () => secondsWithNoCache(own) },
    { name: "`tsc` with its own types' mocks", target: 1.4, measure: () => secondsOf(own, TSC, "-p", ".") },
  ];
}

/** Yields rows of `{ name, baseline, mocker, target, mebibytes? }`, with the median seconds of each side. */
export async function* measureRealistic({ rounds }) {
  const root = temporaryFolder();
  try {
    // A copy, since behind a link the packages would lie in the checkout, whose own packages they would then find.
    cpSync(join(CHECKOUT, "bench/node_modules"), join(root, "node_modules"), { recursive: true });
    installLibrary(root);
    const [all, own] = [prepare(join(root, "all"), true), prepare(join(root, "own"), false)];
    const rows = rowsFor(all, own);
    const seconds = alternate(rounds, {
      baseline: () => secondsOf(all, TSC, "-p", "tsconfig.base.json"),
      ...Object.fromEntries(rows.map(({ name, measure }) => [name, measure])),
    });
    const saves = printedSecondsOf(all, PLUGIN, `${rounds}`);
    // The times count only if the cached runs left no stale mock.
    secondsOf(all, MOCKER, "check");
    for (const { name, target, memory } of rows)
      yield { name, baseline: seconds.baseline, mocker: seconds[name], target, mebibytes: await memory?.() };
    const name = "Vitest watching, a save of an interface to its mock";
    yield { name, baseline: seconds.baseline, mocker: median(saves), target: 0.5 };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
