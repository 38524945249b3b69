// Prints the tables of docs/performance.md, or those that the arguments name. `--quick` leaves out the largest project.
import { cpus } from "node:os";
import { inTemporaryFolder } from "./folders.mjs";
import { countPackages } from "./packages.mjs";
import { measureRealistic } from "./realistic.mjs";
import { measureRuntime } from "./runtime.mjs";
import { measureSynthetic } from "./synthetic.mjs";

const ROUNDS = 7;
const args = process.argv.slice(2);
const isQuick = args.includes("--quick");
const SECTIONS = {
  realistic: () => printRuns("a realistic service", (root) => measureRealistic(root, ROUNDS)),
  synthetic: () => printRuns("plain interfaces", (root) => measureSynthetic(root, ROUNDS, isQuick)),
  runtime: printRuntime,
  packages: printPackages,
};

function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

function printHead(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

async function printRuns(title, measure) {
  printHead(title, "time", "baseline", "ratio", "peak memory");
  for await (const { name, mocker, baseline, mebibytes } of inTemporaryFolder(measure)) {
    const memory = mebibytes ? `${mebibytes.toFixed(0)} MiB` : "";
    printRow(name, `${mocker.toFixed(2)} s`, `${baseline.toFixed(2)} s`, (mocker / baseline).toFixed(2), memory);
  }
}

function printRuntime() {
  const rounded = (value) => Number(value.toPrecision(3));
  const time = (micro) => (micro < 1000 ? `${rounded(micro)} µs` : `${rounded(micro / 1000)} ms`);
  printHead("in a test", "mocker", "baseline", "ratio");
  for (const { name, mocker, baseline, baselineName } of measureRuntime())
    printRow(name, time(mocker), `${baselineName}, ${time(baseline)}`, (mocker / baseline).toFixed(2));
}

async function printPackages() {
  printHead("package", "mocked", "refused", "mocks that do not compile");
  const totals = [0, 0, 0];
  for await (const { name, mocked, refused, broken } of inTemporaryFolder(countPackages)) {
    const counts = [mocked, refused, broken];
    for (const [index, count] of counts.entries()) totals[index] += count;
    printRow(name, ...counts);
  }
  printRow("all", ...totals);
}

const named = args.filter((arg) => arg !== "--quick");
if (named.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`usage: npm run bench -- [${Object.keys(SECTIONS).join(" | ")}] [--quick]`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : Object.keys(SECTIONS)) await SECTIONS[name]();
