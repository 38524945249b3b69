// The files of test runs, such as their reports, in a folder that goes however the command ends.

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { once } from "../../shared/memo.js";

const REMOVE_AT_END_OF_INPUT =
  'process.stdin.resume().on("close", () => fs.rmSync(process.argv[1], { recursive: true, force: true }))';

/**
 * A process that is killed outright can remove nothing, so another one waits to do that. It waits until `lease`, its
 * input, is closed in this process and in each child that was given it: a runner may outlive the command.
 */
export const temporaryFolder = once((): { path: string; lease: Socket } => {
  const path = join(tmpdir(), `mocker-${randomUUID()}`);
  const remover = spawn(process.execPath, ["--eval", REMOVE_AT_END_OF_INPUT, path], {
    // In a process group of its own, Ctrl-C does not end it.
    detached: true,
    windowsHide: true,
    cwd: tmpdir(),
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["pipe", "ignore", "ignore"],
  });
  remover.unref();
  mkdirSync(path, { mode: 0o700 });
  return { path, lease: (remover.stdin as Socket).unref() };
});

/** A free path outside the project. */
export function temporaryFile(): string {
  return join(temporaryFolder().path, `${randomUUID()}.tmp`);
}
