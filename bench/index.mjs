// Prints the tables of docs/performance.md, or the one that an argument names. `--quick` leaves out the largest project.
import { cpus } from "node:os";
import { measureRealistic } from "./realistic.mjs";
import { measureRuntime } from "./runtime.mjs";
import { measureSynthetic } from "./synthetic.mjs";

const ROUNDS = 7;
const args = process.argv.slice(2);
const SECTIONS = {
  realistic: () => printRuns("a realistic service", measureRealistic({ rounds: ROUNDS })),
  synthetic: () =>
    printRuns("plain interfaces", measureSynthetic({ rounds: ROUNDS, isQuick: args.includes("--quick") })),
  runtime: printRuntime,
};

function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

function printHead(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

async function printRuns(title, rows) {
  printHead(title, "time", "baseline", "ratio", "aim", "peak memory");
  for await (const { name, mocker, baseline, target, mebibytes } of rows) {
    printRow(
      name,
      `${mocker.toFixed(2)} s`,
      `${baseline.toFixed(2)} s`,
      (mocker / baseline).toFixed(2),
      target ?? "",
      mebibytes ? `${mebibytes.toFixed(0)} MiB` : "",
    );
  }
}

function printRuntime() {
  const short = (microseconds) => `${Number(microseconds.toPrecision(3))} µs`;
  printHead("in a test", "mocker", "baseline", "ratio", "aim");
  for (const { name, microseconds, baseline, ratio, target } of measureRuntime()) {
    printRow(
      name,
      short(microseconds.mocker),
      `${baseline}, ${short(microseconds[baseline])}`,
      ratio.toFixed(2),
      target ?? "",
    );
  }
}

const named = args.filter((arg) => arg !== "--quick");
if (named.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`usage: npm run bench -- [${Object.keys(SECTIONS).join(" | ")}] [--quick]`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : Object.keys(SECTIONS)) await SECTIONS[name]();
