#!/usr/bin/env node
// Runs the bundle of main.ts from V8's compiled code where an earlier run left that, which saves a third of a small run.
// Node can do this by itself only from version 22.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { CodeCache } from "./code-cache.js";

/** A shorter run has compiled too little of the bundle to be worth keeping, and has no need of the cache. */
const WORTH_KEEPING_MILLISECONDS = 200;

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
