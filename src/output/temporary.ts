import { readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt, codeOf } from "../shared/system-error.js";

const TEMPORARY_NAME = /^\.mocker-(\d+)-\d+\.tmp$/;

/** From a random start, since runs in containers that share a folder may have one process id. */
let made = Math.floor(Math.random() * 1e9);

/** A free name beside `path`: a rename is atomic only within one file system. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.mocker-${process.pid}-${made++}.tmp`);
}

export function isTemporary(name: string): boolean {
  return TEMPORARY_NAME.test(name);
}

/** Whether this is the name of a temporary file whose run was killed outright, and so could not remove it. */
export function isLeftover(name: string): boolean {
  const owner = Number(TEMPORARY_NAME.exec(name)?.[1]);
  if (!owner) return false;
  // In a container every run has the same process id. This run has no temporary files yet, so the file is an older
  // run's.
  if (owner === process.pid) return true;
  try {
    process.kill(owner, 0);
    return false;
  } catch (cause) {
    return codeOf(cause) === "ESRCH";
  }
}

export function removeLeftovers(folder: string): void {
  for (const name of attempt(() => readdirSync(folder).filter(isLeftover)) ?? []) {
    attempt(() => rmSync(join(folder, name)));
  }
}
