import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { CHECKOUT } from "./processes.mjs";

/** Yields what `measure` yields for a new, empty folder, and then removes the folder. */
export async function* inTemporaryFolder(measure) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mocker-bench-")));
  try {
    yield* measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes text as it is, and any other content as JSON. */
export function write(folder, path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
}

/** Puts the library that mocks import into the folder's `node_modules`. */
export function installLibrary(folder) {
  for (const part of ["package.json", "dist/runtime"])
    cpSync(join(CHECKOUT, part), join(folder, "node_modules/mocker-ts", part), { recursive: true });
}

/** Copies the packages of bench/package.json. Behind a link they would lie in the checkout, and find its packages too. */
export function installBenchPackages(folder) {
  cpSync(join(CHECKOUT, "bench/node_modules"), join(folder, "node_modules"), { recursive: true });
}
