import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    /** A folder outside the checkout, removed when the run ends. */
    scratch: string;
    tarball: string;
  }
}

/** Packs the project once, so every case meets it as a user does. */
export default function pack(project: TestProject): () => void {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "mocker-e2e-")));
  execFileSync("npm", ["pack", "--pack-destination", scratch], { stdio: "pipe" });
  project.provide("tarball", join(scratch, readdirSync(scratch)[0] as string));
  project.provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}
