// Finds the package of a type that the user names without one.

import type { Config } from "../config/config.js";
import { nameOfOrigin, type Origin, type Search, type Target, type TypeSource } from "../model/targets.js";
import { projectFolder, sourceFilesUnder } from "../plan/asks/scan.js";
import { resolvePackages } from "../plan/packages.js";
import { Planning } from "../plan/planning.js";
import { SourceFiles } from "../plan/source-files.js";
import { groupBy } from "../shared/collections.js";
import { isGenerated } from "../shared/generated-files.js";
import { packageNameOf } from "../shared/manifests.js";
import { isExplicitPath } from "../shared/paths.js";
import { isInstalled, isTestFile, possibleSpecifiers, sourceText, TYPESCRIPT_FILE } from "../shared/source-files.js";

export interface FoundNames {
  /** The types that have each name, each by its best origin. */
  choices: Map<string, Choice[]>;
  /** Where a name has no choice, the names that there are. */
  available: string[];
}

export interface Choice {
  target: Target;
  /** As `interfaces` must list it. */
  listed: string;
}

/** Looks in the project's files, in the config's packages, and in the modules that the project imports. Globals come last. */
export function findNames(names: string[], config: Config, source: TypeSource): FoundNames {
  const searches = originsOf(config).map((origin): Search => ({ origin, names, everything: false }));
  const findings = source.find(searches);
  const choices = names.map((name): [string, Choice[]] => {
    const targets = findings.flatMap(({ named }) => named.get(name) ?? []);
    const best = [...groupBy(targets, ({ id }) => id).values()].map((same) => same.sort(bestFirst)[0]);
    const weight = ({ origin, kind }: Target): number => (origin.kind === "global" ? 0 : 2) + Number(kind !== "value");
    const most = Math.max(...best.map(weight));
    const listedAs = ({ kind }: Target): string => (kind === "value" ? name.replace(/^(typeof )?/, "typeof ") : name);
    return [name, best.filter((each) => weight(each) === most).map((target) => ({ target, listed: listedAs(target) }))];
  });
  return { choices: new Map(choices), available: findings.flatMap(({ available }) => available) };
}

function originsOf(config: Config): Origin[] {
  const planning = new Planning(config);
  const { reader } = planning;
  const all = sourceFilesUnder(projectFolder(config.dir, reader), reader).filter((path) => !isGenerated(path));
  const [packages, files] = [resolvePackages(planning), new SourceFiles(planning)];
  const paths = [
    ...all.filter((path) => TYPESCRIPT_FILE.test(path) && !isTestFile(path)),
    ...packages.flatMap((owner) => files.of(owner) ?? []),
  ];
  const specifiers = [
    ...all.flatMap((path) => possibleSpecifiers(sourceText(path) ?? "")),
    ...packages.flatMap(({ key }) => (key.kind === "module" ? key.specifier : [])),
  ].filter((specifier) => !isExplicitPath(specifier) && packageNameOf(specifier) !== "mocker-ts");
  return [
    ...[...new Set(paths)].map((path): Origin => ({ kind: "file", path })),
    ...[...new Set(specifiers)].map((specifier): Origin => ({ kind: "module", specifier, from: config.dir })),
    { kind: "global", from: config.dir },
  ];
}

/** Of the ways to one type: the project's file that declares it, else a module, by its shortest name. */
function bestFirst(first: Target, second: Target): number {
  const rank = ({ origin, place }: Target): number => {
    if (origin.kind === "file") return origin.path === place.file && !isInstalled(place.file) ? 0 : 2;
    return origin.kind === "module" ? 1 : 3;
  };
  return rank(first) - rank(second) || nameOfOrigin(first.origin).length - nameOfOrigin(second.origin).length;
}
