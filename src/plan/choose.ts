import type { InterfaceEntry } from "../config/config.js";
import type { ModelKind } from "../model/styles.js";
import { groupBy } from "../shared/collections.js";
import { error, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Claim } from "./claims.js";
import { isOnDemand, optsOut, selectsByRule } from "./packages.js";
import type { Planning } from "./planning.js";

const DIRECTIVE_FIX = "Remove its directives, or give it another `template`.";

/** For each type, the claims that decide what it gets, in the order in which the types were first reached. */
export function choose(claims: Claim[], planning: Planning): Claim[] {
  return [...groupBy(claims, (claim) => claim.target.id).values()].flatMap((rivals) => {
    const winners = rivals.length === 1 ? rivals : winnersOf(rivals, planning);
    const directed = winners.every(({ refusal }) => refusal) && chosenByDirective(rivals, planning);
    return directed ? [directed] : winners.map((winner) => checked(winner, planning));
  });
}

/**
 * A type that only its directives ask for goes to the most specific package whose settings suit it. In an `on-demand`
 * package that takes `generate: true`: without it, the directives only shape the mock once a file asks for it.
 */
function chosenByDirective(rivals: Claim[], planning: Planning): Claim | undefined {
  const { models } = planning;
  const waitsToBeAsked = ({ owner, target }: Claim): boolean =>
    isOnDemand(owner) && !target.exportName.includes(".") && !models.withDirectives({}, target).generate?.value;
  if (rivals.some(waitsToBeAsked)) return undefined;
  const suits = ({ owner, target }: Claim): number =>
    Number(models.generatedFor(owner, target, []).every(({ settings }) => !models.obstacleTo(target, settings)));
  const [best] = rivals
    .filter(({ isDirected }) => isDirected)
    .sort((first, second) => suits(second) - suits(first) || second.owner.rank - first.owner.rank);
  return best && checked({ owner: best.owner, target: best.target, listings: [] }, planning);
}

/** A type's mock, builder and harness are chosen separately, so that asking for one takes no other away. */
function winnersOf(rivals: Claim[], planning: Planning): Claim[] {
  const entries = rivals.flatMap((claim) => modelsOf(claim, planning).map((model) => ({ claim, model })));
  const contests = [...groupBy(entries, ({ model }) => model).values()];
  const winners = contests.map(([first, ...others]) =>
    chooseMostSpecific([first.claim, ...others.map(({ claim }) => claim)], planning),
  );
  const taken = winners.filter(({ refusal }) => !refusal);
  return taken.length > 0 ? [...new Set(taken)] : winners.slice(0, 1);
}

/**
 * The kinds of output that the claim competes for. A plain `all: false` competes for all, to leave a file out
 * altogether.
 */
function modelsOf({ owner, target, listings, refusal }: Claim, { models }: Planning): ModelKind[] {
  if (refusal && optsOut(owner) && models.of(owner.settings) === "members") return ["members", "data", "harness"];
  return [...new Set(models.wantedFor(owner, target, listings).map(({ settings }) => models.of(settings)))];
}

/** Refuses a type that `generate` turns off, or that cannot have what its listing or its directives ask for. */
function checked(claim: Claim, { models, problems }: Planning): Claim {
  const { owner, target, listings, refusal } = claim;
  if (refusal) return claim;
  const mocks = models.generatedFor(owner, target, listings);
  if (mocks.length === 0) return { ...claim, refusal: "`generate` is false" };
  for (const { settings } of target.obstacle || target.obstacles ? mocks : []) {
    const obstacle = models.obstacleTo(target, settings);
    if (!obstacle) continue;
    const instead =
      models.of(settings) === "members" ? "and use a real value in the test" : "or give it another `template`";
    const fix = `Remove it from \`interfaces\`, ${instead}.`;
    for (const { name, place } of listings) problems.push(error(place, `${code(name)} ${obstacle}.`, fix));
    const [directive] = listings.length === 0 ? (target.directives ?? []) : [];
    if (directive) problems.push(error(directive.place, `${code(target.name)} ${obstacle}.`, DIRECTIVE_FIX));
    return { ...claim, refusal: `it ${obstacle}` };
  }
  return claim;
}

function chooseMostSpecific(rivals: [Claim, ...Claim[]], planning: Planning): Claim {
  const isListed = rivals.some((claim) => claim.listings.length > 0);
  // A listed name is always taken. A key that only lists other names does not compete, so adding one takes no mock
  // away.
  const competes = ({ owner, refusal }: Claim): boolean =>
    !refusal || (!isListed && (selectsByRule(owner) || optsOut(owner)));
  const [winner = rivals[0], ...losers] = rivals.filter(competes).sort(strongestFirst);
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
