import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import type { Problem } from "../../problems.js";

export type Files = Record<string, string | Uint8Array>;

/** A folder that lasts as long as the test. */
export function folderWith(files: Files): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "mocker-config-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** `3:5 error: message fix` */
export function lines(problems: Problem[]): string[] {
  return problems.map(
    ({ place, severity, message, fix }) =>
      `${place ? `${place.line}:${place.column} ` : ""}${severity}: ${message} ${fix}`,
  );
}
