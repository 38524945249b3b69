// What the Vite plugin adds to a Vitest run. It prints the seconds of its start, or with a number, of that many saves in a watch.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { CHECKOUT } from "./processes.mjs";

const require = createRequire(join(process.cwd(), "index.js"));
const { createVitest } = await import(pathToFileURL(require.resolve("vitest/node")));
const secondsSince = (time) => (performance.now() - time) / 1000;

/** Starts Vitest, and gives the time that it spent loading the plugin and waiting for it. */
async function start(watch) {
  const loading = performance.now();
  const plugin = require(`${CHECKOUT}dist/plugins/vite.cjs`).mocker();
  let seconds = secondsSince(loading);
  const configureVitest = async (context) => {
    const called = performance.now();
    await plugin.configureVitest(context);
    seconds += secondsSince(called);
  };
  const vitest = await createVitest("test", { watch, config: false }, { plugins: [{ ...plugin, configureVitest }] });
  return { vitest, seconds };
}

/** From each of several saves of an interface until its mock has the new method. */
async function* saves(rounds) {
  for (let round = 0; round < rounds; round++) {
    // As long as a quick typist takes for the next edit.
    await sleep(4000);
    const [source, mock] = [`src/item${round}/store.ts`, `src/item${round}/mocks/item${round}-store.mock.ts`];
    const method = `saved${Date.now()}`;
    const saved = performance.now();
    writeFileSync(source, readFileSync(source, "utf8").replace("  count(", `  ${method}(): void;\n  count(`));
    while (!readFileSync(mock, "utf8").includes(method)) await sleep(2);
    yield secondsSince(saved);
  }
}

const rounds = Number(process.argv[2] ?? 0);
const { vitest, seconds } = await start(rounds > 0);
if (rounds === 0) console.log(seconds);
for await (const each of saves(rounds)) console.log(each);
await vitest.close();
