import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));
export const MOCKER = `${CHECKOUT}dist/cli/mocker.js`;
export const TSC = `${CHECKOUT}node_modules/typescript/bin/tsc`;

/** Node reads these certificates as it starts, which adds the same time to both sides and so flatters each ratio. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

export function start(cwd, ...args) {
  return spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "ignore"] });
}

/** What a process prints. It must succeed. */
export function outputOf(cwd, ...args) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${args.join(" ")} ended with ${signal ?? status} in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** The time of a whole process. */
export function secondsOf(cwd, ...args) {
  const started = performance.now();
  outputOf(cwd, ...args);
  return (performance.now() - started) / 1000;
}

/** The times that a process took for itself, and printed one to a line. */
export function printedSecondsOf(cwd, ...args) {
  return outputOf(cwd, ...args)
    .trim()
    .split("\n")
    .map(Number);
}

/** The most memory that a process and its children held together, sampled in a run of its own. */
export async function peakMebibytesOf(cwd, ...args) {
  const child = start(cwd, ...args);
  child.stdout.resume();
  const exit = once(child, "exit");
  let peak = 0;
  while (child.exitCode === null && child.signalCode === null) {
    const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
    const family = rows
      .map((row) => row.trim().split(/\s+/).map(Number))
      .filter(([pid, parent]) => pid === child.pid || parent === child.pid);
    peak = Math.max(
      peak,
      family.reduce((sum, [, , kibibytes]) => sum + kibibytes, 0),
    );
    await sleep(10);
  }
  const [status, signal] = await exit;
  if (status !== 0) throw new Error(`${args.join(" ")} ended with ${signal ?? status} in ${cwd}`);
  return peak / 1024;
}
