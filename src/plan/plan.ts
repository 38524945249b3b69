import type { Config } from "../config/config.js";
import type { ListedExport, PlannedFiles } from "../model/planned.js";
import type { Findings, Search } from "../model/targets.js";
import { groupBy } from "../shared/collections.js";
import { resolvePath } from "../shared/paths.js";
import { distinct, error, hasErrors, type Problem, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Reader } from "../shared/reader.js";
import { choose } from "./choose.js";
import { type Claim, claimsOf } from "./claims.js";
import { planFiles } from "./files.js";
import { type MockEntry, MockPlanner } from "./mocks.js";
import { keepOnly, narrowing } from "./only.js";
import { OutputLocator } from "./output.js";
import { optsOut, resolvePackages, selectsByRule } from "./packages.js";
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
}

export interface Plan extends PlannedFiles {
  exports: ListedExport[];
  problems: Problem[];
  /** Those of the problems that say a path of `only` selects nothing, by that path. */
  unmatched: Map<string, Problem>;
}

/** Decides which mocks there are and where each goes. `find` is called once, and answers by index. */
export function plan(
  config: Config,
  reader: Reader,
  find: (searches: Search[]) => Findings[],
  options: PlanOptions = {},
): Plan {
  const planning = new Planning(config, reader);
  const [files, outputs] = [new SourceFiles(planning), new OutputLocator(planning)];
  const only = (options.only ?? []).map((path) => resolvePath(config.dir, path));
  const listEverything = options.listEverything ?? false;

  const packages = resolvePackages(planning);
  const matters = only.length > 0 ? narrowing(only, packages, { files, outputs, planning }) : () => true;
  const searches = planSearches(packages, files, { listEverything, matters }, planning);
  const findings = find(searches.list);
  const claims = [...searches.byPackage].flatMap(([owner, indexes]) =>
    claimsOf(
      owner,
      indexes.map((index) => findings[index] as Findings),
      files,
      planning,
    ),
  );

  if (only.length === 0) planning.problems.push(...idlePackages(config, searches, claims));

  const planner = new MockPlanner(outputs, planning);
  const decisions = choose(claims, planning).map((claim) => ({
    claim,
    entries: claim.refusal ? [] : planner.entriesOf(claim),
  }));
  const mocks = decisions.flatMap((decision) => decision.entries);
  const planned = planFiles(mocks, planning);

  // After another error, an empty result says nothing new.
  const isSound = !config.isFaulty && !hasErrors(planning.problems) && !findings.some((each) => each.failed);
  if (isSound && planned.length === 0 && only.length === 0 && !listEverything)
    planning.problems.push(nothingToMock(config, claims));
  else if (isSound && only.length === 0) planning.problems.push(...packagesWithNoMock(searches, claims));
  // A run with `only` may not have searched the files that a setting is for.
  const isWhole = isSound && only.length === 0;
  const exclusions = isWhole ? unmatchedExclusions(packages, mocks, files) : [];
  if (isWhole) planning.problems.push(...unusedSettings(packages, claims, mocks), ...exclusions);
  const kept = only.length > 0 ? keepOnly(planned, only, planning, isSound) : { files: planned, unmatched: new Map() };
  return {
    ...kept,
    configured: planned,
    hasUnmatchedExclusion: exclusions.length > 0,
    exports: decisions.map(listed),
    problems: distinct(planning.problems),
  };
}

function listed({ claim: { owner, target, refusal }, entries }: { claim: Claim; entries: MockEntry[] }): ListedExport {
  const reason = refusal ?? (entries.length === 0 ? "its settings have an error" : undefined);
  return {
    package: owner.entry.key,
    name: target.exportName === "default" ? target.name : target.exportName,
    kind: target.kind,
    place: target.place,
    mocks: entries.map(({ path, mock, settings }) => ({
      name: mock.mockName,
      path,
      template: settings.template?.value ?? mock.template.value,
    })),
    ...(reason && { reason }),
  };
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
function idlePackages({ isFaulty }: Config, { byPackage }: Searches, claims: Claim[]): Problem[] {
  const directed = new Set(claims.filter(({ isDirected }) => isDirected).map(({ owner }) => owner));
  const fix = "List names under `interfaces`, or set `all: true` under its `config`.";
  return [...byPackage.keys()].flatMap((owner) => {
    const { entry, settings } = owner;
    if (isFaulty || settings.faulty?.length || entry.interfaces.length > 0 || directed.has(owner)) return [];
    // `all: false` on its own carves a folder out of a recursive parent.
    if (selectsByRule(owner) || entry.settings.all || optsOut(owner)) return [];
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
    if (own.some(({ refusal, isDirected }) => !refusal || isDirected)) return [];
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
