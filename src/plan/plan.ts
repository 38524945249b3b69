import type { Config } from "../config/config.js";
import type { MissingImport, Scan } from "../model/demand.js";
import type { ListedExport, PlannedFile, PlannedFiles } from "../model/planned.js";
import type { Findings, TypeSource } from "../model/targets.js";
import { resolvePath } from "../shared/paths.js";
import { distinct, hasErrors, type Problem } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { choose } from "./choose.js";
import { claimsOf } from "./claims.js";
import { findDemanded } from "./demand.js";
import { planFiles } from "./files.js";
import { listExports } from "./listing.js";
import { type MockEntry, MockPlanner } from "./mocks.js";
import { idlePackages, nothingToMock, packagesWithNoMock } from "./no-mocks.js";
import { type Offer, offersOf } from "./offers.js";
import { filesThatMatter, keepOnly } from "./only.js";
import { OutputLocator } from "./output-locator.js";
import { isOnDemand, resolvePackages } from "./packages.js";
import { Planning } from "./planning.js";
import { planSearches } from "./searches.js";
import { SourceFiles } from "./source-files.js";
import { unmatchedExclusions, unusedSettings } from "./unused-settings.js";

export interface PlanOptions {
  /** Absolute paths. Only files with a mock whose source or output is at or under one of them are planned. */
  only?: readonly string[] | undefined;
  /** Makes `exports` complete, and a config that yields no mock no error. */
  listEverything?: boolean | undefined;
  /** What the files that have not changed since asked for in an earlier run. */
  earlierScan?: Scan | undefined;
  /** Picks offers to make although no file asks for them yet. */
  isWanted?: ((offer: Offer) => boolean) | undefined;
}

export interface Plan extends PlannedFiles {
  exports: ListedExport[];
  /** All that could be made, where a package is `on-demand`. */
  offers: Offer[];
  /** The mocks that are made on demand. */
  asked: MockEntry[];
  missingImports: MissingImport[];
  problems: Problem[];
  /** Those of the problems that say a path of `only` selects nothing, by that path. */
  unmatched: Map<string, Problem>;
}

/** Decides which mocks there are and where each goes. */
export function plan(config: Config, reader: Reader, source: TypeSource, options: PlanOptions = {}): Plan {
  const planning = new Planning(config, reader);
  const [files, outputs] = [new SourceFiles(planning), new OutputLocator(planning)];
  const only = (options.only ?? []).map((path) => resolvePath(config.dir, path));
  const listEverything = options.listEverything ?? false;

  const packages = resolvePackages(planning);
  const matters = only.length > 0 ? filesThatMatter(only, packages, { files, outputs, planning }) : () => true;
  const searches = planSearches(packages, files, { listEverything, matters }, planning);
  const findings = source.find(searches.list);
  const found = new Map(
    [...searches.byPackage].map(([owner, indexes]) => [owner, indexes.map((index) => findings[index] as Findings)]),
  );
  const claims = [...found].flatMap(([owner, own]) => claimsOf(owner, own, files, planning));

  if (only.length === 0) planning.problems.push(...idlePackages(planning, searches, claims));

  const planner = new MockPlanner(outputs, planning);
  const decisions = choose(claims, planning).map((claim) => ({
    claim,
    entries: claim.refusal ? [] : planner.entriesOf(claim),
  }));
  const configured = decisions.flatMap((decision) => decision.entries);
  const hasDemand = packages.some(isOnDemand);
  const offers = hasDemand ? offersOf(found, configured, files, planning) : [];
  // After another error, an empty result says nothing new.
  const isSound = (): boolean =>
    !config.isFaulty && !hasErrors(planning.problems) && !findings.some((each) => each.failed);
  const demanded =
    hasDemand && isSound() ? findDemanded(offers, source, planning, options.earlierScan, options.isWanted) : undefined;
  const asked = offers.flatMap((offer): MockEntry[] => {
    const askers = offer.owner && demanded?.askers.get(offer);
    const entry = askers && planner.entryOf(offer.target, offer.settings, offer.place);
    return entry ? [{ ...entry, askers }] : [];
  });
  const mocks = [...configured, ...asked];
  const planned = planFiles(mocks, planning);

  const isComplete = isSound();
  // A run with `only` may not have searched the files that a setting is for.
  const isWhole = isComplete && only.length === 0;
  const exclusions = isWhole ? unmatchedExclusions(packages, hasDemand ? offers : mocks, files) : [];
  if (isWhole) {
    const isEmpty = planned.length === 0 && !listEverything && !hasDemand;
    planning.problems.push(
      ...(isEmpty ? [nothingToMock(config, claims)] : packagesWithNoMock(searches, claims)),
      ...unusedSettings(packages, claims, configured),
      ...exclusions,
    );
  }
  const kept =
    only.length > 0 ? keepOnly(planned, mocks, only, planning, isComplete) : { files: planned, unmatched: new Map() };
  const keptPaths = new Set(kept.files.map(({ path }) => path));
  return {
    ...kept,
    all: planned,
    configured: withoutMocks(planned, asked),
    demand: demanded?.demand,
    hasUnmatchedExclusion: exclusions.length > 0,
    exports: listExports(
      decisions,
      asked,
      offers.filter((offer) => demanded?.askers.has(offer) || (listEverything && !offer.inSubfolder)),
      source,
      planning,
    ),
    offers,
    asked,
    missingImports: demanded?.missingImports.filter(({ from }) => keptPaths.has(from)) ?? [],
    problems: distinct(planning.problems),
  };
}

function withoutMocks(files: PlannedFile[], entries: readonly MockEntry[]): PlannedFile[] {
  const left = new Set(entries.map(({ mock }) => mock));
  return files
    .map((file) => ({ ...file, mocks: file.mocks.filter((mock) => !left.has(mock)) }))
    .filter(({ mocks }) => mocks.length > 0);
}
