import { cpSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CHECKOUT } from "./processes.mjs";

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), "mocker-bench-")));
}

/** Puts the library that mocks import into the folder's `node_modules`. */
export function installLibrary(folder) {
  for (const part of ["package.json", "dist/runtime"])
    cpSync(join(CHECKOUT, part), join(folder, "node_modules/mocker-ts", part), { recursive: true });
}
