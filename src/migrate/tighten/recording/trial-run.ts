// Runs test files with other texts than they have on the disk, so that no file of the user's changes before it is proved.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { TRIAL_RUN } from "../../../model/runner-messages.js";
import { realPath } from "../../../shared/paths.js";
import type { TestCommand } from "../../test-runs/command.js";
import { runTests, type TestRun } from "../../test-runs/run-tests.js";
import { temporaryFile } from "../../test-runs/temporary-folder.js";
import { type Event, installRecorder, serveTexts } from "./preload.js";

/** `texts` are by absolute path. There are events only where those are instrumented. */
export async function trialRun(
  command: TestCommand,
  texts: ReadonlyMap<string, string>,
  env: NodeJS.ProcessEnv,
): Promise<{ run: TestRun; events: Event[] }> {
  const [preload, log] = [temporaryFile(), temporaryFile()];
  const served = Object.fromEntries(
    [...texts].flatMap(([path, text]) => [path, realPath(path)].map((each) => [each, text])),
  );
  const code = [
    `(${serveTexts})(require, ${JSON.stringify(served)});`,
    `(${installRecorder})(require, ${JSON.stringify(log)});`,
  ];
  const inherited = command.env.NODE_OPTIONS ?? env.NODE_OPTIONS ?? "";
  const own = { ...command.env, NODE_OPTIONS: `${inherited} --require ${JSON.stringify(preload)}`, [TRIAL_RUN]: "1" };
  try {
    writeFileSync(preload, code.join("\n"), { flag: "wx", mode: 0o600 });
    writeFileSync(log, "", { flag: "wx", mode: 0o600 });
    const run = await runTests({ ...command, env: own }, { files: [...texts.keys()], env });
    // A process that was killed may have left half a line.
    const lines = readFileSync(log, "utf8").split("\n").slice(0, -1);
    return { run, events: lines.map((line) => JSON.parse(line)) };
  } finally {
    for (const path of [preload, log]) rmSync(path, { force: true });
  }
}
