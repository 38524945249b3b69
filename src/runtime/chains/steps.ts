// What each step of the code under test means for the chains that a mock expects.

import { runAnswer, runEffects } from "../answers/callbacks.js";
import { makePlaceholder } from "../answers/placeholder.js";
import { isCall, isRead } from "../core/chain.js";
import type { ChainRecord } from "../core/expectation-record.js";
import { globalState } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import { give } from "../core/response.js";
import type { Site } from "../core/site.js";
import { ignoreRejection } from "../core/values.js";
import { type Choice, chooseAmong, take } from "../expectations/choose.js";
import { printExpectation } from "../failures/wording.js";
import { originalOf } from "../matching/copies.js";
import { droppedLink, unexpectedRoute } from "./explain.js";
import { endsWhenAwaited, type Route } from "./route.js";
import { ChainTree } from "./tree.js";

/** Takes the last step of `route`. The result is the answer where that ends a chain, and else nothing. */
export function advance(state: MockState, route: Route, site: Site): { answer: unknown } | undefined {
  const tree = ChainTree.of(state.setup);
  state.setup.routes.push(route);
  if (!tree.names(route)) {
    // A gap is in order only if a chain ends behind it. A read of an unknown name is reported with the call that follows.
    const mayGoOn = tree.allows(route) || (isRead(route.step) && (!route.parent || tree.allows(route.parent)));
    if (!mayGoOn) throw fail(state, route, site);
    failUnlessClosed(state, route, site);
    return undefined;
  }
  const choice = choose(state, route);
  const chain = (choice?.expectation as ChainRecord | undefined) ?? completedBy(state, route);
  if (!chain) return undefined;
  if (endsWhenAwaited(chain)) {
    if (choice) failUnlessClosed(state, route, site);
    return undefined;
  }
  // Where a longer chain begins like this one, only an answer or an `await` says that the code stops here.
  if (!choice?.expectation.response.answer && tree.goesOnFrom(route)) return undefined;
  return { answer: finish(state, route, choice, site, true) };
}

/** The same for an argument's getter, while it is matched or printed. It counts nothing. */
export function peek(state: MockState, route: Route): { answer: unknown } | undefined {
  if (!ChainTree.of(state.setup).allows(route)) return { answer: undefined };
  const chain = choose(state, route)?.expectation as ChainRecord | undefined;
  const answer = chain && !endsWhenAwaited(chain) && chain.response.answer;
  return answer ? { answer: ignoreRejection(give(answer, undefined, argumentsOf(route))) } : undefined;
}

/** The code awaits a link that runs. Each time counts, as each would run a query. */
export function run(state: MockState, route: Route, site: Site): Promise<unknown> {
  const { batchResult } = route;
  route.batchResult = undefined;
  return batchResult ?? new Promise((resolve) => resolve(finish(state, route, choose(state, route), site, false)));
}

/** The code awaits a link that does not run. Behind a gap, that may be the promise of a query which no chain has. */
export function noteAwaited(state: MockState, awaited: Route, site: Site): void {
  const tree = ChainTree.of(state.setup);
  if (awaited.parent?.ancestry().some((each) => !tree.names(each))) failUnlessClosed(state, awaited, site, [awaited]);
}

/** The code has passed a link as an argument. A batch, such as `$transaction([...])`, runs it; a subquery needs no end. */
export function noteUsedAsArgument(state: MockState, route: Route, isInBatch: boolean, site: Site): void {
  const chain = isInBatch && completedBy(state, route);
  if (chain && endsWhenAwaited(chain)) route.batchResult = ignoreRejection(run(state, route, site));
  else close(state, route);
}

export function completedBy({ setup }: MockState, route: Route): ChainRecord | undefined {
  const chains = ChainTree.of(setup).endings(route).expectations as readonly ChainRecord[];
  return chains.findLast((each) => route.completes(each));
}

function choose({ setup }: MockState, route: Route): Choice | undefined {
  return chooseAmong(ChainTree.of(setup).endings(route), (each) =>
    route.completes(each as ChainRecord) ? route.positionIn(each as ChainRecord)?.captures : undefined,
  );
}

function finish(state: MockState, route: Route, choice: Choice | undefined, site: Site, isAtCall: boolean): unknown {
  if (!choice) throw fail(state, route, site, !isAtCall);
  close(state, route);
  globalState.clock++;
  const expectation = take(choice);
  state.notify();
  const { answer } = expectation.response;
  runEffects(state, expectation, undefined, argumentsOf(route));
  if (answer) return runAnswer(state, answer, expectation.site, undefined, argumentsOf(route));
  return makePlaceholder({
    state,
    label: `the result of a chain of ${state.members.typeName}`,
    advice: () => [printExpectation(expectation), "  has no answer. Add returns(...) or resolves(...)."],
    mayBePromise: isAtCall,
  });
}

/** The objects themselves, which an answer may change or keep. */
function argumentsOf({ step }: Route): readonly unknown[] {
  return isCall(step) ? step.args.map(originalOf) : [];
}

function fail(state: MockState, route: Route, site: Site, isAwaited = false): Error {
  const dropped = droppedLink(state, route);
  if (dropped) close(state, dropped);
  close(state, route);
  return state.fail(unexpectedRoute(state, route, site, { isAwaited, dropped }));
}

/** `route` is a failure unless a chain ends there or further on. It makes a better message than the shorter ones `replaced`. */
function failUnlessClosed(state: MockState, route: Route, site: Site, replaced = route.ancestry()): void {
  if (route.isClosed) return;
  for (const each of replaced) withdraw(state, each);
  route.pendingFailure = unexpectedRoute(state, route, site, { isProvisional: true });
  state.record(route.pendingFailure);
}

export function withdraw(state: MockState, route: Route): void {
  if (route.pendingFailure) state.withdraw(route.pendingFailure);
  route.pendingFailure = undefined;
}

function close(state: MockState, route: Route): void {
  for (const each of route.ancestry()) {
    withdraw(state, each);
    each.isClosed = true;
  }
}
