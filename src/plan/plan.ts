import type { Config } from "../config/config.js";
import type { MissingImport, Scan } from "../model/demand.js";
import type { ListedExport, PlannedFile, PlannedFiles } from "../model/planned.js";
import type { Findings, TypeSource } from "../model/targets.js";
import { groupBy } from "../shared/collections.js";
import { resolvePath } from "../shared/paths.js";
import { distinct, error, hasErrors, type Problem, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Reader } from "../shared/reader.js";
import { choose } from "./choose.js";
import { type Claim, claimsOf } from "./claims.js";
import { findDemanded } from "./demand.js";
import { planFiles } from "./files.js";
import { listExports } from "./listing.js";
import { type MockEntry, MockPlanner } from "./mocks.js";
import { type Offer, offersOf } from "./offers.js";
import { keepOnly, narrowing } from "./only.js";
import { OutputLocator } from "./output.js";
import { isOnDemand, optsOut, resolvePackages, selectsByRule } from "./packages.js";
import { Planning } from "./planning.js";
import type { Searches } from "./searches.js";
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
  const matters = only.length > 0 ? narrowing(only, packages, { files, outputs, planning }) : () => true;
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

  // A run with `only` may not have searched the files that a setting is for.
  const isComplete = isSound();
  const isWhole = isComplete && only.length === 0;
  if (isWhole && planned.length === 0 && !listEverything && !hasDemand)
    planning.problems.push(nothingToMock(config, claims));
  else if (isWhole) planning.problems.push(...packagesWithNoMock(searches, claims));
  const exclusions = isWhole ? unmatchedExclusions(packages, hasDemand ? offers : mocks, files) : [];
  if (isWhole) planning.problems.push(...unusedSettings(packages, claims, configured), ...exclusions);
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
      offers.filter((offer) => demanded?.askers.has(offer) || (listEverything && !offer.apart)),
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

function nothingToMock(config: Config, claims: Claim[]): Problem {
  if (config.packages.length === 0) {
    const fix = "Add one under `packages`, as `mocker add ./src/ports` does.";
    return error(config.place, "The config lists no packages, so it yields no mock.", fix);
  }
  const examples = claims.slice(0, 3).map(({ target, refusal }) => `${code(target.name)} is passed over (${refusal}).`);
  const subject = config.path ? "The config" : `The package ${code(config.packages[0]?.key ?? "")}`;
  const advice = config.path
    ? "List names under `interfaces`, or set `all: true`. `mocker list` shows each export, and why it gets no mock."
    : "Name the types to mock after the package.";
  return error(config.place, `${subject} yields no mock.`, [...examples, advice].join(" "));
}

/** A warning for each package that has no rule, no listed name and no type with a directive. */
function idlePackages({ config: { isFaulty }, models }: Planning, { byPackage }: Searches, claims: Claim[]): Problem[] {
  const directed = new Set(claims.filter(({ isDirected }) => isDirected).map(({ owner }) => owner));
  const fix = "List names under `interfaces`, or set `on-demand: true` or `all: true` under its `config`.";
  return [...byPackage.keys()].flatMap((owner) => {
    const { entry, settings } = owner;
    if (isFaulty || settings.faulty?.length || entry.interfaces.length > 0 || directed.has(owner)) return [];
    if (models.takesModules(owner)) return [];
    // `all: false` on its own carves a folder out of a recursive parent.
    if (selectsByRule(owner) || settings["on-demand"] || entry.settings.all || optsOut(owner)) return [];
    return [warning(entry.place, `The package ${code(entry.key)} chooses nothing to mock.`, fix)];
  });
}

/**
 * A warning for each package that chooses by rule and takes nothing. One whose types go to a more specific package did
 * take them, and one with no file to search has a warning already.
 */
function packagesWithNoMock({ byPackage }: Searches, claims: Claim[]): Problem[] {
  const byOwner = groupBy(claims, (claim) => claim.owner);
  return [...byPackage.keys()].filter(selectsByRule).flatMap((owner) => {
    const own: Claim[] = byOwner.get(owner) ?? [];
    if (isOnDemand(owner) || own.some(({ refusal, isDirected }) => !refusal || isDirected)) return [];
    const reasons = own.slice(0, 3).map(({ target, refusal }) => `${code(target.name)} is passed over (${refusal}).`);
    const isShallow = owner.key.kind === "folder" && !owner.settings.recursive?.value;
    const fix = [
      ...(own.length > 0 ? reasons : ["It exports no type."]),
      ...(isShallow ? ["Sub-folders are searched only with `recursive: true`."] : []),
      "Remove the package, or list names under `interfaces`.",
    ];
    return [warning(owner.entry.place, `The package ${code(owner.entry.key)} yields no mock.`, fix.join(" "))];
  });
}
