import { STYLES } from "../model/styles.js";
import type { Change } from "../output/changes.js";
import { hasErrors } from "../shared/problems.js";
import { apply, isWritten } from "./apply.js";
import { type Comparison, compareWithDisk } from "./compare.js";
import type { Session } from "./session.js";
import type { ConfigStatus, StatusOptions } from "./status.js";

/** A limit is needed, since a user's template may write something new each time. */
const MOST_PASSES = 5;

/** Generates, and again for as long as a pass writes a file that a mock is built on. It reports the passes as one. */
export async function generateUntilStable(session: Session, options: StatusOptions): Promise<Comparison> {
  const { cwd } = session.request;
  const again = { ...options, force: false, warmUp: false };
  let last = await apply(await compareWithDisk(session, options), cwd);
  let whole = last;
  for (let pass = 1; pass < MOST_PASSES && changedOwnInput(last); pass++) {
    last = await apply(await compareWithDisk(session, again), cwd);
    const { statuses } = whole;
    whole = {
      ...last,
      statuses: hasErrors(last.problems) ? statuses : last.statuses.map((each, index) => joined(statuses[index], each)),
      results: [...whole.results, ...last.results],
      logs: [...whole.logs, ...last.logs],
    };
  }
  return whole;
}

function changedOwnInput({ statuses, records }: Comparison): boolean {
  const written = statuses.filter(isWritten);
  const writes = written.flatMap((status) => status.writes);
  if (writes.length === 0) return false;
  const dependedOn = new Set(records.flatMap((each) => each.dependedOn));
  // An import that did not resolve may be of a file that this pass created, such as an `interface` file.
  // Mocks do not count, since only tests import them.
  const planned = written.flatMap(({ result }) => result?.exports ?? []).flatMap(({ mocks }) => mocks);
  const mayBeImported = records.some(({ hasUnresolvedImport }) => hasUnresolvedImport)
    ? new Set(planned.filter(({ template }) => !STYLES.get(template)?.isMock).map(({ path }) => path))
    : new Set();
  return writes.some(({ kind, path }) => dependedOn.has(path) || (kind === "create" && mayBeImported.has(path)));
}

/** One status for two passes of a config, as if the second's result had been written at once. */
function joined(earlier: ConfigStatus | undefined, later: ConfigStatus): ConfigStatus {
  if (!earlier || !isWritten(later)) return later;
  const writes = new Map(earlier.writes.map((change) => [change.path, change]));
  for (const change of later.writes) {
    const first = writes.get(change.path);
    writes.set(change.path, first && "after" in change ? ({ ...first, after: change.after } as Change) : change);
  }
  const result = later.result ?? earlier.result;
  const files = new Map([earlier, later].flatMap((each) => each.result?.files ?? []).map((file) => [file.path, file]));
  const pruned = later.settings.prune ? earlier : { orphans: [], deletions: [] };
  return {
    ...later,
    result: result && { ...result, files: [...files.values()] },
    writes: [...writes.values()],
    orphans: [...pruned.orphans, ...later.orphans],
    deletions: [...pruned.deletions, ...later.deletions],
  };
}
