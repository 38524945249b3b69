import type { InterfaceEntry } from "../config/config.js";
import { groupBy } from "../shared/collections.js";
import { error, warning } from "../shared/problems.js";
import { code } from "../shared/suggest.js";
import type { Claim } from "./claims.js";
import { optsOut, selectsByRule } from "./packages.js";
import type { Planning } from "./planning.js";

/** For each type, the claim that decides whether and how it is mocked, in the order in which the types were first reached. */
export function choose(claims: Claim[], planning: Planning): Claim[] {
  return [...groupBy(claims, (claim) => claim.target.id).values()].map((rivals) => {
    const winner = rivals.length === 1 ? rivals[0] : settle(rivals, planning);
    const { obstacle } = winner.target;
    if (!obstacle || winner.refusal) return winner;
    for (const { name, place } of winner.listings) {
      const fix = "Remove it from `interfaces`, and use a real value in the test.";
      planning.problems.push(error(place, `${code(name)} cannot be mocked: ${obstacle}.`, fix));
    }
    return { ...winner, refusal: `it cannot be mocked: ${obstacle}` };
  });
}

function settle(rivals: [Claim, ...Claim[]], planning: Planning): Claim {
  const isListed = rivals.some((claim) => claim.listings.length > 0);
  // A listed name is always taken. A key that only lists other names has no say, so adding one takes no mock away.
  const hasSay = ({ owner, refusal }: Claim): boolean =>
    !refusal || (!isListed && (selectsByRule(owner) || optsOut(owner)));
  const [winner = rivals[0], ...losers] = rivals.filter(hasSay).sort(strongestFirst);
  const name = code(winner.target.name);
  for (const loser of winner.refusal ? [] : losers) {
    const [won, lost] = [winner, loser].map((claim) => code(claim.owner.entry.key));
    if (strongestFirst(winner, loser) === 0) {
      const message = `${name} is reached by both ${won} and ${lost}, and neither is more specific: a tie.`;
      const fix =
        "Narrow one of the two, such as with `exclude` or `exclude-interface-regex`, or give the type's file a key of its own.";
      planning.problems.push(error(loser.listings[0]?.place ?? loser.owner.entry.place, message, fix));
    } else {
      for (const { place } of loser.listings.filter(hasSettings)) {
        const message = `These settings for ${name} are not used, because ${won} is more specific than ${lost}.`;
        planning.problems.push(warning(place, message, `Move them under ${won}.`));
      }
    }
  }
  return winner;
}

/** Between keys of one rank, a listing beats a rule, and a rule that takes the type beats one that does not. */
function strongestFirst(first: Claim, second: Claim): number {
  const intent = (claim: Claim): number => (claim.listings.length > 0 ? 2 : Number(!claim.refusal));
  return second.owner.rank - first.owner.rank || intent(second) - intent(first);
}

function hasSettings({ settings, configs }: InterfaceEntry): boolean {
  return configs.length > 0 || Object.keys(settings).length > 0;
}
