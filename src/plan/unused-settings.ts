// Warnings for the settings that choose or shape nothing, which most often means a slip in the config.
//
// The packages that inherit a setting all hold the same `Setting` object, so it is reported once, and only where it does
// nothing for any of them.

import { labelOf, placeOfPart, type Setting, type Settings } from "../config/config.js";
import { DEFAULTS } from "../config/schema/defaults.js";
import { hasMembers } from "../model/styles.js";
import { groupBy } from "../shared/collections.js";
import { toPattern } from "../shared/pattern.js";
import { type Problem, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { BUILD_FOLDERS } from "../shared/source-files.js";
import type { Claim } from "./claims.js";
import type { MockEntry } from "./mocks.js";
import { isOnDemand, type Package, selectsByRule } from "./packages.js";
import type { SourceFiles } from "./source-files.js";

const NEEDS_RULE = "Set `all: true` or `include-interface-regex`, or remove it.";

/** For the settings that choose types, and those that only some templates read. */
export function unusedSettings(
  packages: readonly Package[],
  claims: readonly Claim[],
  mocks: readonly MockEntry[],
): Problem[] {
  const byOwner = groupBy(claims, ({ owner }) => owner);
  const excludesAType = (owner: Package, { value, place }: Setting<string>): boolean => {
    const pattern = toPattern(value, place);
    return byOwner.get(owner)?.some(({ target }) => pattern.test(target.name)) ?? false;
  };
  const ownSettings = packages.map(({ key, entry }) => ({ key, settings: entry.settings }));
  return [
    ...unusedBy(packages, "include-interface-regex", ({ settings }) => !settings.all?.value, [
      "`all` is on, and takes every type",
      "Remove `all`, or set `all: false` for the package, to mock only the types that match.",
    ]),
    ...unusedBy(packages, "exclude-interface-regex", (owner) => selectsByRule(owner) || isOnDemand(owner), [
      "only listed names are mocked",
      NEEDS_RULE,
    ]),
    ...unusedBy(
      packages.filter((owner) => selectsByRule(owner) && !isOnDemand(owner)),
      "exclude-interface-regex",
      excludesAType,
      ["it matches no exported type", "Mend the pattern, which is tried on a type's name, or remove it."],
    ),
    // `data` also gives a listed type its builder, and `showconfig` writes the default for every package.
    ...unusedBy(
      packages,
      "kinds",
      (owner, { value }) => selectsByRule(owner) || value.includes("data") || value.join() === DEFAULTS.kinds.join(),
      ["only listed names are mocked, whatever their kind", NEEDS_RULE],
    ),
    ...unusedBy(ownSettings, "recursive", ({ key }) => key.kind === "folder", [
      "the package is not a folder",
      "Remove it. A glob reaches sub-folders with `**`.",
    ]),
    ...(["members", "nested"] as const).flatMap((name) =>
      unusedBy(mocks, name, ({ mock }) => hasMembers(mock.model), [
        "a builder or a harness has no members to choose from",
        "Remove it, or move it to a mock.",
      ]),
    ),
  ];
}

/** For each pattern of `exclude` and `exclude-subpkg-regex` that matched nothing. Call it once the mocks are planned. */
export function unmatchedExclusions(
  packages: readonly Package[],
  mocks: readonly { path: string }[],
  files: SourceFiles,
): Problem[] {
  // A pattern for the mocks' folder is right even before the first mock is written.
  const outputs = mocks.map(({ path }) => path);
  const patterns = [
    ["exclude", "source file", "Mend the glob, which is relative to the config, or remove it."],
    [
      "exclude-subpkg-regex",
      "sub-folder",
      "Mend the pattern, or remove it. Only a `recursive` package has sub-folders.",
    ],
  ] as const;
  return patterns.flatMap(([name, subject, fix]) =>
    [...groupBy(packages, ({ settings }) => settings[name])].flatMap(([setting, owners]) => {
      if (!setting) return [];
      const unmatched = (): [number, string][] =>
        [...setting.value.entries()].filter(([index, text]) => !files.hasMatched(setting, index) && !mayBeAbsent(text));
      if (unmatched().length > 0)
        for (const owner of owners) for (const path of outputs) files.exclusionBy(owner)(path);
      return unmatched().map(([index, text]) => {
        const message = `${code(text)} in ${labelOf(name, setting)} matches no ${subject} that is searched.`;
        return warning(placeOfPart(setting, index), message, fix);
      });
    }),
  );
}

/** A build's output is missing from a fresh checkout, and `node_modules` is never searched. */
function mayBeAbsent(pattern: string): boolean {
  return [...BUILD_FOLDERS, "node_modules"].includes(pattern.replace(/^(\.\/|\*\*\/)|\/(\*\*)?$/g, ""));
}

/** A warning for each value of the setting that none of those who have it `uses`. An empty value asks for nothing. */
function unusedBy<Holder extends { settings: Settings }, Name extends Exclude<keyof Settings, "faulty">>(
  holders: readonly Holder[],
  name: Name,
  uses: (holder: Holder, setting: NonNullable<Settings[Name]>) => boolean,
  [reason, fix]: [reason: string, fix: string],
): Problem[] {
  return [...groupBy(holders, ({ settings }) => settings[name])].flatMap(([setting, own]) => {
    const isEmpty = !setting?.value || (Array.isArray(setting.value) && setting.value.length === 0);
    if (isEmpty || own.some((holder) => uses(holder, setting))) return [];
    return [warning(setting.place, `${labelOf(name, setting)} has no effect, since ${reason}.`, fix)];
  });
}
