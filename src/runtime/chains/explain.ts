import { type ChainStep, isCall, isRead, linkAt, linkStart } from "../core/chain.js";
import type { ChainRecord } from "../core/expectation-record.js";
import type { Explanation, Failure } from "../core/failure.js";
import { globalState } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import { placeOf, type Site } from "../core/site.js";
import { explainMismatch, indent, printExpectation, printSteps, whyNotTaken } from "../failures/wording.js";
import { isMismatch, matchArguments } from "../matching/arguments.js";
import type { Route } from "./route.js";

const MOST_CHAINS = 5;

interface Circumstances {
  readonly isProvisional?: true;
  readonly isAwaited?: boolean;
  readonly dropped?: Route | undefined;
}

/** For a route that no chain has, or that no chain has come to the end of. Most provisional ones are never read. */
export function unexpectedRoute(
  state: MockState,
  route: Route,
  site: Site,
  circumstances: Circumstances = {},
): Failure {
  const { isProvisional, isAwaited, dropped } = circumstances;
  const { chains } = state.setup;
  const use = isAwaited ? "await" : isRead(route.step) ? "read" : "call";
  function heading(): string {
    // A whole chain that was built and never awaited.
    const isMissing = isProvisional && chains.some((each) => route.completes(each));
    return `${isMissing ? "Missing call" : `Unexpected ${use}`}: ${state.members.typeName}${printSteps(route.steps())}`;
  }
  let explanation: Explanation | undefined;
  return {
    order: ++globalState.clock,
    test: state.currentTest(),
    isProvisional,
    get nearlyMet() {
      return rank(chains, route)
        .slice(0, MOST_CHAINS)
        .find((each) => !each.isSatisfied());
    },
    summary: () => `${heading()}  at ${placeOf(site)}`,
    explain() {
      if (explanation) return explanation;
      const unused = isProvisional && isLeftBehind(route) ? route : dropped;
      const reasons = [...explainChains(chains, route), ...adviceOnDropped(unused)];
      explanation = { message: [heading(), "", ...indent(reasons)].join("\n"), site };
      return explanation;
    },
  };
}

/** The last link that the code made from a builder on this route, and then did nothing with. */
export function droppedLink({ setup }: MockState, route: Route): Route | undefined {
  const own = route.ancestry();
  const isBuilderOnRoute = (each: Route): boolean => isCall(each.step) && own.includes(each);
  return (setup.routes as Route[]).findLast(
    (each) => isCall(each.step) && !each.isClosed && !own.includes(each) && each.ancestry().some(isBuilderOnRoute),
  );
}

/** The code went on without it, from the link before. */
function isLeftBehind(route: Route): boolean {
  return isCall(route.step) && route.parent?.parent?.isClosed === true;
}

function adviceOnDropped(dropped: Route | undefined): string[] {
  if (!dropped) return [];
  const steps = dropped.steps();
  return [
    "",
    `The code called ${printSteps(linkAt(steps, steps.length - 1))} and did not use the result.`,
    "If the builder changes in place, as Knex's and TypeORM's do, give chain the option { mutable: true }.",
  ];
}

/** Each chain, the closest first, with why it did not take the route. */
export function explainChains(chains: readonly ChainRecord[], route: Route): string[] {
  const complete = chains.filter((each) => route.completes(each));
  const lines = rank(chains, route)
    .slice(0, MOST_CHAINS)
    .flatMap((each) => [
      printExpectation(each),
      ...indent(complete.includes(each) ? whyNotEnded(each, complete) : whereTheyPart(each, route)),
    ]);
  return chains.length > MOST_CHAINS ? [...lines, `… and ${chains.length - MOST_CHAINS} more chains`] : lines;
}

function rank(chains: readonly ChainRecord[], route: Route): ChainRecord[] {
  const progress = (each: ChainRecord): number => lastFit(each, route).next;
  return [...chains].reverse().sort((a, b) => progress(b) - progress(a));
}

/** The step that the chain wanted when the route left it, and the steps that the route took since its last whole link. */
function lastFit(expectation: ChainRecord, route: Route): { next: number; since: ChainStep[] } {
  const routes = route.ancestry();
  const next = routes.map((each) => each.positionIn(expectation)).find(Boolean)?.next ?? 0;
  const start = linkStart(expectation.chain.steps, next);
  const matched = routes.findIndex((each) => {
    const position = each.positionIn(expectation);
    return position?.isNamed && position.next === start;
  });
  return { next, since: matched < 0 ? route.steps() : route.steps().slice(routes.length - matched) };
}

function whereTheyPart(expectation: ChainRecord, route: Route): string[] {
  const { steps, hasGaps } = expectation.chain;
  const { next, since } = lastFit(expectation, route);
  if (next === steps.length) return [`it ends before ${printSteps(since)}`];
  const link = linkAt(steps, next);
  if (since.length === 0) return [`the code stopped before ${printSteps(link)}`];
  const said = hasGaps ? `the code did not come to ${printSteps(link)}` : `they part at ${printSteps(link)}`;
  const [first] = link;
  const wanted = link.at(-1);
  const got = isRead(first) ? since[since.findIndex((step) => isRead(step) && step.key === first.key) + 1] : since[0];
  const match = isCall(wanted) && isCall(got) && matchArguments(wanted.args, got.args, Number.POSITIVE_INFINITY);
  return [said, ...(match && isMismatch(match) ? explainMismatch([], match) : [])];
}

function whyNotEnded(expectation: ChainRecord, complete: readonly ChainRecord[]): string[] {
  return whyNotTaken(expectation, complete) ?? ["it fits, but the code never awaited it"];
}
