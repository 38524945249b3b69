// The problems of a config, or of one of its packages, that yields no mock.

import type { Config } from "../config/config.js";
import { groupBy } from "../shared/collections.js";
import { error, type Problem, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Claim } from "./claims.js";
import { isOnDemand, optsOut, selectsByRule } from "./packages.js";
import type { Planning } from "./planning.js";
import type { Searches } from "./searches.js";

export function nothingToMock(config: Config, claims: Claim[]): Problem {
  if (config.packages.length === 0) {
    const fix = "Add one under `packages`, as `mocker add ./src/ports` does.";
    return error(config.place, "The config lists no packages, so it yields no mock.", fix);
  }
  const subject = config.path ? "The config" : `The package ${code(config.packages[0]?.key ?? "")}`;
  const advice = config.path
    ? "List names under `interfaces`, or set `all: true`. `mocker list` shows each export, and why it gets no mock."
    : "Name the types to mock after the package.";
  return error(config.place, `${subject} yields no mock.`, [...firstRefusals(claims), advice].join(" "));
}

/** A warning for each package that has no rule, no listed name and no type with a directive. */
export function idlePackages(
  { config: { isFaulty }, models }: Planning,
  { byPackage }: Searches,
  claims: Claim[],
): Problem[] {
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
export function packagesWithNoMock({ byPackage }: Searches, claims: Claim[]): Problem[] {
  const byOwner = groupBy(claims, (claim) => claim.owner);
  return [...byPackage.keys()].filter(selectsByRule).flatMap((owner) => {
    const own: Claim[] = byOwner.get(owner) ?? [];
    if (isOnDemand(owner) || own.some(({ refusal, isDirected }) => !refusal || isDirected)) return [];
    const isShallow = owner.key.kind === "folder" && !owner.settings.recursive?.value;
    const fix = [
      ...(own.length > 0 ? firstRefusals(own) : ["It exports no type."]),
      ...(isShallow ? ["Sub-folders are searched only with `recursive: true`."] : []),
      "Remove the package, or list names under `interfaces`.",
    ];
    return [warning(owner.entry.place, `The package ${code(owner.entry.key)} yields no mock.`, fix.join(" "))];
  });
}

function firstRefusals(claims: Claim[]): string[] {
  return claims.slice(0, 3).map(({ target, refusal }) => `${code(target.name)} is passed over (${refusal}).`);
}
