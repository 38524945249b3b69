// Follows the code under test along the chains that a mock expects.

import { runAnswer, runEffects } from "../answers/callbacks.js";
import { makePlaceholder } from "../answers/placeholder.js";
import { isCall } from "../core/chain.js";
import type { ChainRecord } from "../core/expectation-record.js";
import type { Failure } from "../core/failure.js";
import { globalState } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import type { Site } from "../core/site.js";
import { allCandidates } from "../expectations/candidates.js";
import { type Choice, chooseAmong, take } from "../expectations/choose.js";
import { printExpectation } from "../failures/wording.js";
import { unexpectedRoute } from "./explain.js";
import { endsWhenAwaited, type Route } from "./route.js";

/**
 * A failure that stands unless the code goes on well from a route. A gap is in order only if a chain ends behind it,
 * and a read of an unknown name is better reported together with the call that follows.
 */
const suspicions = new WeakMap<Route, Failure | "cleared">();

/** Takes the last step of `route`. The result is the answer where that ends a chain, and else nothing. */
export function advance(state: MockState, route: Route, site: Site): { answer: unknown } | undefined {
  const alive = state.setup.chains.filter((each) => route.positionIn(each));
  const wasAlive = state.setup.chains.some((each) => !route.parent || route.parent.positionIn(each));
  if (alive.length === 0 && (isCall(route.step) || !wasAlive)) {
    for (const each of route.ancestry()) clear(state, each);
    throw state.fail(unexpectedRoute(state, route, site));
  }
  const named = alive.filter((each) => route.positionIn(each)?.isNamed);
  if (named.length === 0) suspect(state, alive.length === 0 ? route : (route.ancestry().at(-1) as Route), route, site);
  for (const each of named) each.furthest = Math.max(each.furthest, route.positionIn(each)?.next ?? 0);

  const ending = named.filter((each) => route.completes(each));
  if (ending.length === 0 || ending.some(endsWhenAwaited)) return undefined;
  const choice = choose(route, ending);
  // Where a longer chain begins like this one, only an answer or an `await` says that the code stops here.
  if (named.length > ending.length && !choice?.expectation.response.answer) return undefined;
  return { answer: finish(state, route, choice, site) };
}

/** The code awaits a route that completes a chain. Each time runs the chain, as it would run a query. */
export function finishAwaited(state: MockState, route: Route, site: Site): Promise<unknown> {
  const ending = state.setup.chains.filter((each) => route.completes(each));
  return new Promise((resolve) => resolve(finish(state, route, choose(route, ending), site)));
}

/** The code awaits a route that completes none. Behind a gap, that may be a query which no chain has. */
export function noteAwaited(state: MockState, route: Route, site: Site): void {
  const isGap = (step: Route): boolean => !state.setup.chains.some((each) => step.positionIn(each)?.isNamed);
  if (route.ancestry().some(isGap)) suspect(state, route, route, site);
}

/** The code has made a route part of another, as it does with a subquery, so no chain need end behind it. */
export function noteUsedAsArgument(state: MockState, route: Route): void {
  for (const each of route.ancestry()) clear(state, each);
}

export function choose(route: Route, ending: readonly ChainRecord[]): Choice | undefined {
  return chooseAmong(allCandidates(ending), (each) => route.positionIn(each as ChainRecord)?.captures);
}

function finish(state: MockState, route: Route, choice: Choice | undefined, site: Site): unknown {
  for (const each of route.ancestry()) clear(state, each);
  if (!choice) throw state.fail(unexpectedRoute(state, route, site));
  globalState.clock++;
  const expectation = take(choice);
  state.notify();
  const { answer } = expectation.response;
  const args = isCall(route.step) ? route.step.args : [];
  runEffects(state, expectation, undefined, args);
  if (answer) return runAnswer(state, answer, expectation.site, undefined, args);
  return makePlaceholder({
    state,
    label: `the result of a chain of ${state.members.typeName}`,
    advice: () => [printExpectation(expectation), "  has no answer. Add returns(...) or resolves(...)."],
  });
}

/** `route` is a failure unless a chain ends behind `holder`. */
function suspect(state: MockState, holder: Route, route: Route, site: Site): void {
  const earlier = suspicions.get(holder);
  if (earlier === "cleared") return;
  // The longer route makes the better message.
  if (earlier) state.withdraw(earlier);
  const failure: Failure = { ...unexpectedRoute(state, route, site), isProvisional: true };
  suspicions.set(holder, failure);
  state.record(failure);
}

function clear(state: MockState, route: Route): void {
  const failure = suspicions.get(route);
  if (typeof failure === "object") state.withdraw(failure);
  suspicions.set(route, "cleared");
}
