import { isInteractive, type Terminal } from "./terminal.js";

const [IDLE, DRAWING, DRAWN, STOPPED] = [0, 1, 2, 3];

const QUIET_MILLISECONDS = 1000;

/**
 * The compiler blocks the main thread for seconds, so a worker draws the spinner. It writes to stderr's descriptor,
 * since a worker's `process.stderr` goes through the main thread.
 */
const DRAW = `
const { state, label } = require("node:worker_threads").workerData;
const { writeSync } = require("node:fs");
const started = Date.now();
let [seen, pause] = [${IDLE}, ${QUIET_MILLISECONDS}];
for (let frame = 0; Atomics.wait(state, 0, seen, pause) === "timed-out"; frame++) {
  if (Atomics.compareExchange(state, 0, seen, ${DRAWING}) !== seen) break;
  try {
    writeSync(2, "\\r" + "|/-\\\\"[frame % 4] + " " + label + " " + Math.floor((Date.now() - started) / 1000) + "s");
  } finally {
    Atomics.store(state, 0, ${DRAWN});
  }
  [seen, pause] = [${DRAWN}, 100];
}`;

/** Shows that mocker is at work, on a terminal, once `work` has taken a second. `work` must print nothing. */
export async function withProgress<T>(terminal: Terminal, label: string, work: () => Promise<T>): Promise<T> {
  if (!isInteractive(process.stderr) || !terminal.shows("info") || terminal.shows("debug")) return work();
  const { Worker } = await import("node:worker_threads");
  const state = new Int32Array(new SharedArrayBuffer(4));
  // A terminal that has gone away is no reason to fail the run.
  new Worker(DRAW, { eval: true, workerData: { state, label } }).on("error", () => {}).unref();
  try {
    return await work();
  } finally {
    if (stop(state) === DRAWN) process.stderr.write("\r\x1b[K");
  }
}

/** Waits out a frame that is being drawn, and returns the state before the stop. */
function stop(state: Int32Array): number {
  for (;;) {
    const seen = Atomics.load(state, 0);
    if (seen === DRAWING || Atomics.compareExchange(state, 0, seen, STOPPED) !== seen) continue;
    Atomics.notify(state, 0);
    return seen;
  }
}
