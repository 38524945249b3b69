// Vitest hears of a change only once the mocks fit it, together with the mocks that changed. So a save starts one run, and
// that run has the new mocks.

import { normalize } from "node:path";
import type { TestProject, Vitest } from "vitest/node";
import { stampOf } from "../incremental/stamp.js";
import type { RunnerReport } from "../model/runner-messages.js";
import { memo } from "../shared/memo.js";
import type { Configs } from "./mocker-process.js";
import { WatchedMocks } from "./watched-mocks.js";

type FileEvent = [name: string, path: string, ...details: unknown[]];

const FILE_EVENTS: unknown[] = ["add", "change", "unlink"];

export function followVitest(project: TestProject, configs: Configs): WatchedMocks {
  const { vitest } = project;
  const watcher: NodeJS.EventEmitter = vitest.vite.watcher;
  const emit = watcher.emit.bind(watcher);
  /** The stamps of the mocks that Vitest was told of. The watcher's own events for those writes would start a second run. */
  const written = new Map<string, string>();
  const isEcho = (path: string): boolean => written.get(normalize(path)) === stampOf(path);

  const importersOf = hiddenImporters(vitest);
  const mocks = new WatchedMocks(configs, (changes) => {
    for (const { path } of changes) written.set(path, stampOf(path));
    // A deletion counts as a change too, since after an `unlink` Vitest keeps the module and runs nothing.
    for (const path of new Set(changes.flatMap((change) => [change.path, ...importersOf(change)])))
      emit("change", path);
  });
  watcher.emit = (...event: FileEvent): boolean => {
    const [name, path] = event;
    // A change to Vitest's config restarts it, and may be the user's way out of an error.
    if (!FILE_EVENTS.includes(name) || isConfigFile(path, vitest)) return emit(...event);
    const release = (): boolean => !isEcho(path) && emit(...event);
    // If mocker cannot work at all, the run that follows says so.
    if (!isEcho(path)) mocks.upToDate().then(release, release);
    return true;
  };
  project.onTestsRerun(() => mocks.beforeRun());
  vitest.onClose(() => mocks.close());
  return mocks;
}

/**
 * Gives the test files that may import a changed mock without Vitest's knowing: those that had failed to load when it was
 * created. Vitest 5 caches such a file with its import unresolved, so they count at each later change too.
 */
function hiddenImporters(vitest: Vitest): (change: RunnerReport["changes"][number]) => string[] {
  const byMock = new Map<string, Set<string>>();
  return ({ kind, path }) => {
    const known = memo(byMock, path, () => new Set());
    const files = vitest.state.getFiles();
    for (const { filepath, result, tasks } of kind === "create" ? files : []) {
      if (result?.state === "fail" && tasks.length === 0) known.add(filepath);
    }
    return files.map(({ filepath }) => filepath).filter((filepath) => known.has(filepath));
  };
}

function isConfigFile(path: string, vitest: Vitest): boolean {
  return [vitest, ...vitest.projects].some(({ vite }) => normalize(vite.config.configFile ?? "") === normalize(path));
}
