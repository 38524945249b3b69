import { dirname } from "node:path";
import type { ConfigRequest } from "../config/load.js";
import { LOG_LEVELS } from "../config/schema/settings.js";
import type { Report } from "../output/report.js";
import { findUnproduced } from "../output/unproduced.js";
import { type Baseline, compareWithBaseline, type Reusable } from "./baseline.js";
import { digest } from "./digest.js";
import { diskStore, type Store } from "./stores.js";

/** Settings that change what is done with the mocks, and not the mocks. Runs that differ only in them share an entry. */
const REPORTING = { "log-level": "logLevel", "dry-run": "dryRun", prune: "prune" } as const;

type ReportingFlag = keyof typeof REPORTING;

interface Stored {
  report: Omit<Report, "leftovers">;
  baseline: Baseline;
  /** The flags that went into the report's settings. */
  flags: ReportingFlag[];
  /** A digest of the variables' values, which may be secrets. */
  values: string;
}

/** The last report where it still holds, and else the reason why not. */
export type Lookup =
  | { report: Report; baseline: Baseline; reusable: Reusable }
  | { report?: undefined; reason: string; reusable?: Reusable };

/** The store in `node_modules/.cache` for this config, if there is one, and these arguments. */
export function storeOnDisk(config: string | undefined, request: ConfigRequest): Store {
  const { cwd, env, flags = {}, path, names } = request;
  const settings = Object.entries(flags).filter(([name]) => !Object.hasOwn(REPORTING, name));
  // Paths in flags and variables are relative to the working directory. Without any, that makes no difference.
  const hasOverrides = settings.length > 0 || ownVariables(env).length > 0;
  const key = [config, path !== undefined, request.package, names, settings, hasOverrides && cwd];
  return diskStore(config ? dirname(config) : cwd, key);
}

/** What the last run of one request left. */
export class Entry {
  private readonly flags: ReportingFlag[];

  constructor(
    private readonly store: Store,
    private readonly request: ConfigRequest,
  ) {
    this.flags = (Object.keys(REPORTING) as ReportingFlag[]).filter((name) => request.flags?.[name] !== undefined);
  }

  async read(): Promise<Lookup> {
    const { text, miss } = this.store.read();
    if (text === undefined) return { reason: miss };
    const { report, baseline, flags, values }: Stored = JSON.parse(text);
    if (values !== this.valuesOf(baseline.variables)) return { reason: "an environment variable changed" };
    // Before the comparison adds new files to the snapshot.
    const known = new Set(Object.keys(baseline.snapshot.files));
    const { changed, reusable } = await compareWithBaseline(baseline);
    if (changed !== undefined) return { reason: `${changed} changed`, reusable };

    // Where a flag replaced a setting last time, what the config says of it is unknown.
    if (!flags.every((name) => this.flags.includes(name))) {
      return { reason: "no file changed, but the flags did", reusable };
    }
    const overrides = Object.fromEntries(this.flags.map((name) => [REPORTING[name], this.request.flags?.[name]]));
    const settings = { ...report.settings, ...overrides };
    if (!LOG_LEVELS.includes(settings.logLevel ?? "info")) return { reason: "the log level is wrong", reusable };

    const outputs = report.outputs.map(({ path }) => path);
    const { possibleOrphans, leftovers } = findUnproduced(settings.path, outputs, (path) => known.has(path));
    // Only the compiler can tell whether a file that has appeared is an orphan.
    if (possibleOrphans.length > 0) return { reason: "a mock appeared", reusable };
    return { report: { ...report, settings, leftovers }, baseline, reusable };
  }

  write({ settings, outputs, warnings, missingImports, orphans, kept }: Report, baseline: Baseline): void {
    const report = { settings, outputs, warnings, missingImports, orphans, kept };
    const stored: Stored = { report, baseline, flags: this.flags, values: this.valuesOf(baseline.variables) };
    this.store.write(JSON.stringify(stored));
  }

  private valuesOf(variables: readonly string[]): string {
    const { env } = this.request;
    return digest(JSON.stringify([...variables, ...ownVariables(env)].map((name) => [name, env[name]])));
  }
}

function ownVariables(env: NodeJS.ProcessEnv): string[] {
  return Object.keys(env)
    .filter((name) => name.startsWith("MOCKERY_"))
    .sort();
}
