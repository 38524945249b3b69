import type { Scan } from "../model/demand.js";
import { isGenerated } from "../shared/generated-files.js";
import { DECLARATION_FILE, mayHoldDirective, sourceText } from "../shared/source-files.js";
import type { DemandEdits, DemandSummary } from "./demand-edits.js";
import { ImportEdits, type LoadOrder } from "./import-edits.js";
import { changesSince, type DiskChange, type Snapshot } from "./snapshot.js";
import { importSectionDigest, isIsolatedModule, mayExportWanted, type WantedExports } from "./source-text.js";

/** What the compiler said of the project's own sources, so that a later run can judge an edit without it. */
export interface SourceSummary {
  /** The `importSectionDigest` of each that a Program holds, by path. */
  importSections: Record<string, string>;
  /** One for each Program. */
  loadOrders: LoadOrder[];
  /** Those that a mock, a search or a global depends on. */
  dependedOn: string[];
  /** Those that are searched for targets. */
  searched: string[];
  wanted: WantedExports;
  /** A tsconfig was chosen by its number of files, or a warning says that a pattern matches no file. */
  anyNewFileMatters: boolean;
  /** One of `dependedOn` imports something that no file provides. */
  hasUnresolvedImport: boolean;
  /** Present where a package is `on-demand`. */
  demand?: DemandSummary | undefined;
}

/** What a run leaves for the next to compare the disk with. It is plain data, so the cache can store it. */
export interface Baseline extends SourceSummary {
  /** The time at which the run began, which also identifies it. */
  started: number;
  snapshot: Snapshot;
  /** The fingerprints of the generated files that a later run may keep, by their paths. */
  generated: Record<string, string>;
  /** The files that every mock is taken to depend on: manifests, tsconfigs, formatters' configs and the like. */
  sharedFiles: string[];
  variables: string[];
  /** As `Disk.hasChosenDeclarations`: the next run must intercept the compiler's reads to choose the same again. */
  needsReads: boolean;
}

/** The part of a baseline that still holds. */
export interface Reusable extends Pick<Baseline, "started" | "generated" | "sharedFiles" | "variables"> {
  /** Present where the Programs would hold the same files as they did, and look in the same places. */
  samePrograms: { lookups: Snapshot["lookups"]; edited: string[]; needsReads: boolean } | undefined;
  /** What the files that have not changed ask for. */
  scan: Scan | undefined;
}

/**
 * What a change may alter.
 * - `lookups`: only the paths that the compiler tries while it resolves imports.
 * - `mocks`: the mocks whose fingerprints differ.
 * - `program`: those, and which files a Program holds.
 * - `everything`: every mock, whatever its fingerprint.
 */
type Effect = "nothing" | "lookups" | "mocks" | "program" | "everything";

/**
 * Compares the disk with the baseline's snapshot, which it brings up to date. `changed` is the first path whose change
 * may alter the result, and is absent where the result stands.
 */
export async function compareWithBaseline(
  baseline: Baseline,
): Promise<{ changed: string | undefined; reusable: Reusable }> {
  const { demand } = baseline;
  const changes = [...changesSince(baseline.snapshot)];
  const demandEdits =
    demand && changes.length > 0 ? new (await import("./demand-edits.js")).DemandEdits(demand) : undefined;
  const effectOf = effectsOn(baseline, demandEdits);
  const scan = demand && { vocabulary: demand.vocabulary, files: { ...demand.files } };
  const effects = new Set<Effect>();
  const generated = { ...baseline.generated };
  const edited: string[] = [];
  let changed: string | undefined;
  for (const change of changes) {
    const effect = effectOf(change);
    effects.add(effect);
    if (effect !== "nothing" && effect !== "lookups") changed ??= change.path;
    if (change.kind === "edit") edited.push(change.path);
    delete scan?.files[change.path];
    if (change.kind === "output") delete generated[change.path];
  }
  const isTotal = effects.has("everything");
  const { started, sharedFiles, variables, needsReads, snapshot } = baseline;
  const samePrograms =
    isTotal || effects.has("program") || effects.has("lookups")
      ? undefined
      : { lookups: snapshot.lookups, edited, needsReads };
  return {
    changed,
    reusable: { started, generated: isTotal ? {} : generated, sharedFiles, variables, samePrograms, scan },
  };
}

function effectsOn(
  { importSections, wanted, ...baseline }: Baseline,
  demand: DemandEdits | undefined,
): (change: DiskChange) => Effect {
  const sharedFiles = new Set(baseline.sharedFiles);
  const dependedOn = new Set(baseline.dependedOn);
  const searched = new Set(baseline.searched);
  const importEdits = new ImportEdits(baseline.loadOrders);
  const ofEdit = (path: string): Effect => {
    const isOutside = demand?.isOutside(path);
    const text = isOutside || path in importSections ? sourceText(path) : undefined;
    if (text === undefined) return "program";
    const hasNewImports = !isOutside && importSectionDigest(path, text) !== importSections[path];
    if (hasNewImports && !importEdits.keepsPrograms(path, text)) return "program";
    const asked = demand?.changeIn(path, text);
    const mayAlterMocks =
      asked ||
      dependedOn.has(path) ||
      mayHoldDirective(text) ||
      (searched.has(path) && mayExportWanted(path, text, wanted));
    if (!mayAlterMocks) return hasNewImports ? "lookups" : "nothing";
    // An import that asks may take another tsconfig to resolve, so the compiler's reads must be followed again.
    return hasNewImports || asked === "imports" ? "program" : "mocks";
  };
  // If another file imports the new one, the compiler's failed lookup of that path shows as a change of its own.
  const ofNew = (path: string): Effect => {
    if (baseline.anyNewFileMatters || shadowedBy(path).some((other) => other in importSections)) return "program";
    if (isGenerated(path)) return "nothing";
    if (demand) return "program";
    // A `.tsx` file imports the JSX runtime without saying so, and declarations may export without saying so.
    const text = /\.[cm]?ts$/.test(path) && !DECLARATION_FILE.test(path) ? sourceText(path) : undefined;
    return text !== undefined && isIsolatedModule(text) && !mayExportWanted(path, text, wanted) ? "nothing" : "program";
  };
  return ({ path, kind }) => {
    if (kind === "output") return "mocks";
    if (sharedFiles.has(path)) return "everything";
    return kind === "edit" ? ofEdit(path) : kind === "new" ? ofNew(path) : "program";
  };
}

/** The files that a tsconfig stops including once this one exists: `a.ts` takes the place of `a.d.ts` and `a.js`. */
function shadowedBy(path: string): string[] {
  const [, stem, format = ""] = /^(.*)\.([cm])?tsx?$/s.exec(path) ?? [];
  return [`d.${format}ts`, `${format}js`, "tsx", "jsx"].map((extension) => `${stem}.${extension}`);
}
