#!/usr/bin/env node
// Starts the bundle of main.ts. It is a file of its own because Node's compile cache serves only what is loaded later.

import Module from "node:module";
import { OTHER_RUNTIME } from "../shared/other-runtime.js";
import { findNode, handOver } from "./hand-over.js";
import { EXIT } from "./terminal/invocation.js";

function runBundle(): void {
  // Node 20 has no compile cache.
  if (!OTHER_RUNTIME) (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  require("./main.js");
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
