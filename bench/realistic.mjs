// What a user waits for on a service with real dependencies.
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installBenchPackages, installLibrary } from "./folders.mjs";
import { alternate, median } from "./medians.mjs";
import { CHECKOUT, MOCKER, outputOf, peakMebibytesOf, printedSecondsOf, secondsOf, TSC } from "./processes.mjs";
import { writeProject } from "./realistic-project.mjs";

const PLUGIN = join(CHECKOUT, "bench/plugin.mjs");

function prepare(folder, options) {
  writeProject(folder, options);
  outputOf(folder, MOCKER, "generate");
  return folder;
}

/** The time of `generate` after one edit of a project whose mocks were up to date. */
function secondsAfter(folder, edit) {
  outputOf(folder, MOCKER, "generate");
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
    { name: "a test edited", measure: () => secondsAfter(all, editTest) },
    { name: "the plugin's start, with nothing to do", measure: () => printedSecondsOf(all, PLUGIN)[0] },
    { name: "an interface edited", measure: () => secondsAfter(all, editInterface) },
    { name: "`--force`, with the packages' mocks", ...forced(all) },
    { name: "`--force`, own types alone", ...forced(own) },
    { name: "no cache yet, with the packages' mocks", measure: () => secondsWithNoCache(all) },
    { name: "no cache yet, own types alone", measure: () => secondsWithNoCache(own) },
    { name: "`tsc` with its own types' mocks", measure: () => secondsOf(own, TSC, "-p", ".") },
  ];
}

/** Yields rows of `{ name, baseline, mocker, mebibytes? }`, with the median seconds of each side. `root` is an empty folder. */
export async function* measureRealistic(root, rounds) {
  installBenchPackages(root);
  installLibrary(root);
  const all = prepare(join(root, "all"), { mocksPackages: true });
  const own = prepare(join(root, "own"), { mocksPackages: false });
  const rows = rowsFor(all, own);
  const { baseline, ...seconds } = alternate(rounds, {
    baseline: () => secondsOf(all, TSC, "-p", "tsconfig.base.json"),
    ...Object.fromEntries(rows.map(({ name, measure }) => [name, measure])),
  });
  const saves = printedSecondsOf(all, PLUGIN, `${rounds}`);
  // The times count only if the cached runs left no stale mock.
  outputOf(all, MOCKER, "check");
  for (const { name, memory } of rows) yield { name, baseline, mocker: seconds[name], mebibytes: await memory?.() };
  yield { name: "Vitest watching, a save of an interface to its mock", baseline, mocker: median(saves) };
}
