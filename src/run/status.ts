import type { Cache, CacheRecord, LookUpOptions } from "../incremental/cache.js";
import type { Change } from "../output/changes.js";
import { compare } from "../output/compare.js";
import type { Report, RootSettings } from "../output/report.js";
import { relativePath } from "../shared/paths.js";
import type { Problem } from "../shared/problems.js";
import { configRequest } from "./configs.js";
import type { RunResult, Session } from "./session.js";

/** How the disk differs from what one config produces. */
export interface ConfigStatus extends Report {
  /** The files to create or update. */
  writes: Change[];
  /** The changes that would delete the orphans. */
  deletions: Change[];
  /** Absent where the cache answered. */
  result?: RunResult;
  record?: CacheRecord;
}

export interface StatusOptions extends LookUpOptions {
  cache?: Cache;
  /** False for a command that takes no notice of the `print` setting. */
  mayPrint: boolean;
}

/** A config's `log-level`, and its lines for `debug`. */
export interface Log {
  level: RootSettings["logLevel"];
  debug: string[];
}

/** `status` and `log` are absent where the config could not be read. */
interface Outcome extends Pick<ConfigStatus, "result" | "record"> {
  status?: ConfigStatus;
  log?: Log;
  problems: Problem[];
}

/** The pipeline's driver: asks the cache about one config of `locateConfigs`, and runs the stages where it must. */
export async function statusOf(
  session: Session,
  path: string | undefined,
  { cache, mayPrint, ...options }: StatusOptions,
): Promise<Outcome> {
  const { request } = session;
  const name = relativePath(request.cwd, path ?? request.cwd);
  const started = Date.now();

  const found = await cache?.lookUp(path, configRequest(request, path), options);
  if (found?.report) {
    const { report, record } = found;
    const log = { level: report.settings.logLevel, debug: [`cache hit for ${name}`] };
    return { status: { ...report, writes: [], deletions: [], record }, log, record, problems: report.warnings };
  }
  const result = await session.run(path, { ...found?.shortcuts, findsOrphans: request.only.length === 0 });
  const record = found && cache?.record(found, result, result.configInputs);

  const { settings, files, outputs, missingImports, problems: warnings } = result;
  if (!settings) return { result, record, problems: result.problems };
  const debug = [
    ...(found?.reason ? [`cache miss for ${name}: ${found.reason}`] : []),
    `generated ${files.length} of ${outputs.length} files in ${Date.now() - started} ms`,
    ...(record?.obstacle ? [`not cached, since ${record.obstacle}`] : []),
  ];
  const isPrinted = mayPrint && settings.print;
  const { changes: writes, problems: obstacles } = compare(isPrinted ? [] : files, request.cwd);
  const { orphans = [], kept = [], leftovers = [] } = (!isPrinted && result.unproduced) || {};
  return {
    status: {
      settings,
      outputs,
      warnings,
      missingImports,
      orphans,
      kept,
      leftovers,
      writes,
      deletions: [],
      result,
      record,
    },
    log: { level: settings.logLevel, debug },
    result,
    record,
    problems: [...result.problems, ...obstacles],
  };
}
