import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { alternate, median } from "./medians.mjs";
import { CHECKOUT, MOCKER, peakMebibytesOf, secondsOf, start, TSC } from "./processes.mjs";
import { writeProject } from "./synthetic-project.mjs";

/** Two copies of a project: `bare` for the baseline, and `mocked` with its mocks already written. */
function prepare(root, write) {
  const [bare, mocked] = [join(root, "bare"), join(root, "mocked")];
  for (const folder of [bare, mocked]) {
    mkdirSync(join(folder, "node_modules"), { recursive: true });
    write(folder);
  }
  for (const part of ["package.json", "dist/runtime"])
    cpSync(join(CHECKOUT, part), join(mocked, "node_modules/mocker-ts", part), { recursive: true });
  secondsOf(mocked, MOCKER, "generate");
  return { mocked, baseline: () => secondsOf(bare, TSC, "--noEmit") };
}

/** One class with thousands of overloads, inherited from generic bases. */
function writeRedisProject(folder) {
  for (const name of ["ioredis", "@types"])
    symlinkSync(join(CHECKOUT, "bench/node_modules", name), join(folder, "node_modules", name), "junction");
  const compilerOptions = { strict: true, module: "nodenext", types: ["node"], skipLibCheck: true };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", dependencies: { ioredis: "*" } }));
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, "index.ts"), 'export type { Redis } from "ioredis";\n');
  writeFileSync(join(folder, ".mockery.yaml"), "runner: none\npackages:\n  ioredis:\n    interfaces: [Redis]\n");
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
    // Long enough for the full run that follows each save.
    await sleep(4000);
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
export async function* measureGeneration({ rounds, isQuick }) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "mocker-bench-")));
  const synthetic = (count) => prepare(join(root, `${count}`), (folder) => writeProject(folder, count));
  const force = [MOCKER, "generate", "--force"];
  try {
    yield await compare("10 interfaces, `--force`", synthetic(10), force, rounds * 3, 2.5);
    const large = synthetic(1000);
    yield await compare("1,000 interfaces, `--force`", large, force, rounds, 7);
    yield await compare("1,000 interfaces, `check`", large, [MOCKER, "check"], rounds, 7);
    yield await compare("1,000 interfaces, nothing changed", large, [MOCKER, "generate"], rounds, 1);
    yield await compare("`tsc` on those 1,000 with their mocks", large, [TSC, "--noEmit"], rounds);
    yield await compareWatch(large, rounds);
    yield await compare("ioredis's `Redis`, `--force`", prepare(join(root, "redis"), writeRedisProject), force, rounds);
    if (!isQuick) yield await compare("10,000 interfaces, `--force`", synthetic(10_000), force, 3);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
