// How the time and the memory of a run grow with the number of interfaces.
import { once } from "node:events";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { installLibrary } from "./folders.mjs";
import { alternate, median } from "./medians.mjs";
import { MOCKER, outputOf, peakMebibytesOf, secondsOf, start, TSC } from "./processes.mjs";
import { writeProject } from "./synthetic-project.mjs";

/** Two copies of a project: `bare` for the baseline, and `mocked` with its mocks already written. */
function prepare(root, interfaces) {
  const [bare, mocked] = [join(root, "bare"), join(root, "mocked")];
  for (const folder of [bare, mocked]) writeProject(folder, interfaces);
  installLibrary(mocked);
  outputOf(mocked, MOCKER, "generate");
  return { mocked, baseline: () => secondsOf(bare, TSC, "--noEmit") };
}

async function compare(name, { mocked, baseline }, args, rounds) {
  const seconds = alternate(rounds, { baseline, mocker: () => secondsOf(mocked, ...args) });
  return { name, ...seconds, mebibytes: await peakMebibytesOf(mocked, ...args) };
}

/** From saving one interface to seeing its new method in its mock. */
async function compareWatch({ mocked, baseline }, rounds) {
  const watcher = start(mocked, MOCKER, "generate", "--watch");
  await once(watcher.stdout, "data");
  watcher.stdout.resume();
  const times = { baseline: [], mocker: [] };
  for (let round = 0; round < rounds; round++) {
    // Long enough for the last save's run to end.
    await sleep(2000);
    times.baseline.push(baseline());
    const saved = performance.now();
    appendFileSync(
      join(mocked, `src/area${round}/store${round * 10}.ts`),
      `export interface Store${round * 10} { added(): void }\n`,
    );
    while (!readFileSync(join(mocked, `src/area${round}/mocks/store${round * 10}.mock.ts`), "utf8").includes("added()"))
      await sleep(2);
    times.mocker.push((performance.now() - saved) / 1000);
  }
  watcher.kill();
  await once(watcher, "exit");
  return {
    name: "1,000 interfaces, `--watch`, a save to its mock",
    baseline: median(times.baseline),
    mocker: median(times.mocker),
  };
}

/** Yields rows of `{ name, baseline, mocker, mebibytes? }`, with the median seconds of each side. `root` is an empty folder. */
export async function* measureSynthetic(root, rounds, isQuick) {
  const project = (interfaces) => prepare(join(root, `${interfaces}`), interfaces);
  const force = [MOCKER, "generate", "--force"];
  yield await compare("10 interfaces, `--force`", project(10), force, rounds * 3);
  const large = project(1000);
  yield await compare("1,000 interfaces, `--force`", large, force, rounds);
  yield await compare("1,000 interfaces, `check`", large, [MOCKER, "check"], rounds);
  yield await compare("1,000 interfaces, nothing changed", large, [MOCKER, "generate"], rounds);
  yield await compareWatch(large, rounds);
  if (!isQuick) yield await compare("10,000 interfaces, `--force`", project(10_000), force, 3);
}
