import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { port, portsProject } from "./support/ports.js";
import type { Project } from "./support/project.js";
import { run } from "./support/run.js";

/** Runs mocker while it may not read `path`. Root may read anything, so it first gives that right up. */
function withoutAccess(project: Project, path: string, mode: number, ...args: string[]) {
  chmodSync(project.path(path), mode);
  onTestFinished(() => chmodSync(project.path(path), 0o755));
  const asUser = process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : [];
  const [command, ...rest] = [...asUser, join(project.modules, ".bin/mocker"), ...args];
  return run(command, rest, project.root);
}

test.each(["src/repo.ts", "tsconfig.json", "package.json"])(
  "an unreadable %s is named, with the cause",
  async (path) => {
    const { status, stderr } = await withoutAccess(await portsProject(), path, 0);
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(`^${path}:1:1: error: .*EACCES.*\n  Check its permissions`));
  },
);

test.each([
  ["listed", 0o311],
  ["entered", 0],
])("--prune keeps the mocks of a folder that cannot be %s", async (_, mode) => {
  const project = await portsProject({ "src/db/pool.ts": port("Pool", "take") });
  await project.mocker("--dir", "test");
  const { status, stderr } = await withoutAccess(project, "src/db", mode, "--dir", "test", "--prune");
  expect(status).toBe(0);
  expect(stderr).toContain("The folder src/db was not searched, because it cannot be read: permission denied");
  expect(stderr).toMatch(/test\/pool.mock.ts:1:1: warning: .*not pruned: src\/db cannot be read/);
  expect(project.has("test/pool.mock.ts")).toBe(true);
});
