#!/usr/bin/env node
// Runs the bundle of main.ts from V8's compiled code where an earlier run left that, which saves a third of a small run.
// Node can do this by itself only from version 22.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { OTHER_RUNTIME } from "../shared/other-runtime.js";
import { CodeCache } from "./code-cache.js";
import { findNode, handOver } from "./hand-over.js";
import { EXIT } from "./terminal/invocation.js";

/** A shorter run has compiled too little of the bundle to be worth keeping, and has no need of the cache. */
const WORTH_KEEPING_MILLISECONDS = 200;

function runBundle(): void {
  const bundle = join(__dirname, "main.js");
  const cache = new CodeCache(bundle);
  const cachedData = cache.read();
  const script = new Script(readFileSync(bundle, "utf8"), { filename: bundle, cachedData });

  if (cachedData === undefined || script.cachedDataRejected) {
    process.once("exit", () => {
      if (process.uptime() * 1000 > WORTH_KEEPING_MILLISECONDS) cache.write(script.createCachedData());
    });
  }

  // Cached code cannot use `import()` itself.
  script.runInThisContext()(require, bundle, (specifier: string): Promise<unknown> => import(specifier));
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
