import { groupBy } from "../shared/collections.js";
import { type Problem, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Claim } from "./claims.js";
import { selectsByRule } from "./packages.js";
import type { Searches } from "./searches.js";

/**
 * A warning for each package that chooses by rule and takes nothing. One whose types go to a more specific package did
 * take them, and one with no file to search has a warning already.
 */
export function barrenPackages({ byPackage }: Searches, claims: Claim[]): Problem[] {
  const byOwner = groupBy(claims, (claim) => claim.owner);
  return [...byPackage.keys()].filter(selectsByRule).flatMap((owner) => {
    const own: Claim[] = byOwner.get(owner) ?? [];
    if (own.some(({ refusal }) => !refusal)) return [];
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
