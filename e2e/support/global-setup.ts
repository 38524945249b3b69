import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, renameSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    /** A folder outside the checkout, for the toolchains and the tests' projects. */
    scratch: string;
    tarball: string;
    /** The address of the registry that npm is set to use. */
    registry: string;
  }
}

const npm = (...args: string[]): string => execFileSync("npm", args, { encoding: "utf8", stdio: "pipe" }).trim();

/**
 * Packs the project once, so that every case meets it as a user does. Runs of the same sources can share the tarball
 * and the toolchains: set `E2E_SCRATCH` to an empty folder, and remove it after the last.
 */
export default function setUp(project: TestProject): () => void {
  const shared = process.env.E2E_SCRATCH;
  const scratch = realpathSync(shared || mkdtempSync(join(tmpdir(), "mocker-e2e-")));
  mkdirSync(join(scratch, "tmp"), { recursive: true });
  const tarball = join(scratch, "mocker-ts.tgz");
  if (!existsSync(tarball)) {
    const name = npm("pack", "--foreground-scripts=false", "--pack-destination", scratch);
    renameSync(join(scratch, name), tarball);
  }
  project.provide("scratch", scratch);
  project.provide("tarball", tarball);
  project.provide("registry", npm("config", "get", "registry").replace(/\/$/, ""));
  return () => {
    // `rm` takes half the time of `rmSync` over this many files.
    if (!shared) execFileSync("rm", ["-rf", scratch]);
  };
}
