// The compiler's client reads from its pipes in a way that only Node has, so under Bun and Deno the command runs in Node.

import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { SIGNALS } from "../run/signals.js";

const NAMES_ITSELF = ["-p", "process.versions.bun || process.versions.deno ? 'other' : 'node'"];

/** The first Node on the PATH. Each is asked what it is, since `bun --bun` puts itself there under that name. */
export function findNode(): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => folder !== "")
    .map((folder) => join(folder, process.platform === "win32" ? "node.exe" : "node"))
    .find((path) => existsSync(path) && spawnSync(path, NAMES_ITSELF, { encoding: "utf8" }).stdout?.trim() === "node");
}

/** Runs `script` with this process's arguments, streams and signals, and ends as it does. */
export function handOver(node: string, script: string): void {
  const child = spawn(node, [script, ...process.argv.slice(2)], { stdio: "inherit" });
  const forward = (signal: NodeJS.Signals) => (): void => void child.kill(signal);
  const listeners = SIGNALS.map((signal) => [signal, forward(signal)] as const);
  for (const [signal, listener] of listeners) process.on(signal, listener);
  child.on("exit", (code, signal) => {
    for (const [each, listener] of listeners) process.off(each, listener);
    if (signal) process.kill(process.pid, signal);
    else process.exit(code);
  });
}
