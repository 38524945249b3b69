// Prints the tables of docs/performance.md. `--quick` leaves out the largest project.
import { cpus } from "node:os";
import { measureGeneration } from "./generation.mjs";
import { measureRuntime } from "./runtime.mjs";

const short = (microseconds) => `${Number(microseconds.toPrecision(3))} µs`;
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const printHead = (...titles) => {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
};

console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);

printHead("run", "time", "baseline", "ratio", "aim", "peak memory");
for await (const { name, mocker, baseline, target, mebibytes } of measureGeneration({
  rounds: 7,
  isQuick: process.argv.includes("--quick"),
})) {
  printRow(
    name,
    `${mocker.toFixed(2)} s`,
    `${baseline.toFixed(2)} s`,
    (mocker / baseline).toFixed(1),
    target ?? "",
    mebibytes ? `${mebibytes.toFixed(0)} MiB` : "",
  );
}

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
