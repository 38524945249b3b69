import { once } from "node:events";
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { installLibrary, temporaryFolder } from "./folders.mjs";
import { alternate, median } from "./medians.mjs";
import { MOCKER, peakMebibytesOf, secondsOf, start, TSC } from "./processes.mjs";
import { writeProject } from "./synthetic-project.mjs";

/** Two copies of a project: `bare` for the baseline, and `mocked` with its mocks already written. */
function prepare(root, interfaces) {
  const [bare, mocked] = [join(root, "bare"), join(root, "mocked")];
  for (const folder of [bare, mocked]) writeProject(folder, interfaces);
  installLibrary(mocked);
  secondsOf(mocked, MOCKER, "generate");
  return { mocked, baseline: () => secondsOf(bare, TSC, "--noEmit") };
}

async function compare(name, { mocked, baseline }, args, rounds, target) {
  const seconds = alternate(rounds, { baseline, mocker: () => secondsOf(mocked, ...args) });
  return { name, ...seconds, target, mebibytes: await peakMebibytesOf(mocked, ...args) };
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
    target: 1,
  };
}

/** Yields rows of `{ name, baseline, mocker, target?, mebibytes? }`, with the median seconds of each side. */
export async function* measureSynthetic({ rounds, isQuick }) {
  const root = temporaryFolder();
  const synthetic = (count) => prepare(join(root, `${count}`), count);
  const force = [MOCKER, "generate", "--force"];
  try {
    yield await compare("10 interfaces, `--force`", synthetic(10), force, rounds * 3, 2.5);
    const large = synthetic(1000);
    yield await compare("1,000 interfaces, `--force`", large, force, rounds, 7);
    yield await compare("1,000 interfaces, `check`", large, [MOCKER, "check"], rounds, 7);
    yield await compare("1,000 interfaces, nothing changed", large, [MOCKER, "generate"], rounds, 1);
    yield await compareWatch(large, rounds);
    if (!isQuick) yield await compare("10,000 interfaces, `--force`", synthetic(10_000), force, 3);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
