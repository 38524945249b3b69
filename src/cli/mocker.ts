#!/usr/bin/env node
// Starts the bundle of main.ts. It is a file of its own because Node's compile cache serves only what is loaded later.
// Under Bun and Deno it starts Node instead, since the compiler's client reads its pipes in a way that only Node has.

import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import Module from "node:module";
import { delimiter, join } from "node:path";
import { SIGNALS } from "../run/signals.js";
import { OTHER_RUNTIME } from "../shared/other-runtime.js";
import { EXIT } from "./terminal/invocation.js";

function runBundle(): void {
  // Node 20 has no compile cache.
  if (!OTHER_RUNTIME) (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  require("./main.js");
}

const PRINT_RUNTIME = ["-p", "process.versions.bun || process.versions.deno ? 'other' : 'node'"];

/** The first Node on the PATH. Each is asked what it is, since `bun --bun` puts itself there under that name. */
function findNode(): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => folder !== "")
    .map((folder) => join(folder, process.platform === "win32" ? "node.exe" : "node"))
    .find((path) => existsSync(path) && spawnSync(path, PRINT_RUNTIME, { encoding: "utf8" }).stdout?.trim() === "node");
}

/** Runs `script` with this process's arguments, streams and signals, and ends as it does. */
function handOver(node: string, script: string): void {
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

try {
  // With no Node to hand over to, `--help` still works here, and whatever needs the compiler says what is missing.
  const node = OTHER_RUNTIME && findNode();
  if (node) handOver(node, __filename);
  else runBundle();
} catch (cause) {
  if (!(cause instanceof Error && cause.name === "NotCapable")) throw cause;
  process.stderr.write("error: Deno does not let mocker start Node.\n  Run it with `deno run -A`.\n");
  process.exitCode = EXIT.badInput;
}
