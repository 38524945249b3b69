import { isLifeCycleHook } from "../core/containers.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import { type AnyFunction, globalState, ignoreRejection } from "../core/global-state.js";
import { type Member, zeroValue } from "../core/members.js";
import type { Call, MockState } from "../core/mock-state.js";
import { give } from "../core/response.js";
import { captureSite } from "../core/site.js";
import { explainChains } from "../failures/chains.js";
import { noAnswer, noExpectation, noFit, type RefusedCall } from "../failures/unexpected.js";
import { isMismatch, matchArguments } from "../matching/arguments.js";
import { Route } from "../matching/route.js";
import { type Responder, runAnswer, runEffects } from "./callbacks.js";
import { capturesOf, chooseFor, take } from "./choose.js";
import { lastClearing } from "./clearing.js";
import { fallbackOf } from "./fallback.js";
import { follow } from "./link.js";
import { answerToPrinter } from "./onlookers.js";
import { nextRunnerOrder } from "./runner-order.js";
import { followPromise } from "./spy-protocol.js";

/** Answers a call of a method or a read of a property. `entry` is the function that the user's code called. */
export function invoke(state: MockState, member: Member, self: unknown, args: unknown[], entry: AnyFunction): unknown {
  if (globalState.isInspecting) return ignoreRejection(peek(state, member, self, args, entry));
  const isRead = member.kind === "property";
  if (state.owner?.isOver) {
    // A container may be closed in `afterAll`, or as the next test starts.
    if (isLifeCycleHook(member)) return zeroValue(member, state.mock);
    const printed = answerToPrinter(state.members.typeName, member, args, entry);
    if (printed) return printed.value;
    throw state.lateUse(`${member.fullName} was ${isRead ? "read" : "called"}`, entry);
  }
  // A runner may learn of a test only now, and must do so before the call leaves a trace.
  state.sharedThrough?.current();
  lastClearing();
  const call: Call = {
    member,
    args,
    self,
    order: ++globalState.clock,
    runnerOrder: isRead ? undefined : nextRunnerOrder(),
    taker: undefined,
    stub: undefined,
    waiting: undefined,
    outcome: "incomplete",
    value: undefined,
    settled: undefined,
  };
  if (!isRead) state.calls.push(call);
  try {
    const value = answerCall(state, call, entry);
    call.outcome = "return";
    call.value = value;
    if (typeof value === "object" && !isRead && !call.settled) followPromise(call);
    return value;
  } catch (error) {
    call.outcome = "throw";
    call.value = error;
    throw error;
  }
}

function answerCall(state: MockState, call: Call, entry: AnyFunction): unknown {
  const expectations = state.expectations[call.member.index];
  const choice = expectations && chooseFor(expectations, call.args);
  if (!choice) return answerUnmatched(state, call, expectations, entry);
  call.taker = take(choice);
  state.notify();
  return respond(state, call, call.taker, entry);
}

/** No expectation of the member takes the call. A chain may, then a stub; a fallback only where none of those is set. */
function answerUnmatched(
  state: MockState,
  call: Call,
  expectations: readonly ExpectationRecord[] | undefined,
  entry: AnyFunction,
): unknown {
  const { member, self, args } = call;
  const stub = state.stubs?.get(member);
  const fallback = fallbackOf(state, member);
  const chains = state.chains.filter((each) => each.member === member);
  const route = state.chains.length > 0 ? routeOf(member, args) : undefined;
  const isClaimed = expectations?.some((each) => claims(each, args));
  if (!isClaimed && route && chains.some((each) => route.positionIn(each)?.isNamed)) return follow(state, route, entry);
  if (!isClaimed && stub) {
    const response = stub.next();
    stub.taken++;
    call.stub = stub;
    return respond(state, call, { response, site: stub.site }, entry);
  }
  if (expectations) {
    call.waiting = expectations.filter((each) => each.isWaiting());
    const notes = route && chains.length > 0 ? explainChains(chains, route) : [];
    if (stub) notes.push(whyNotStubbed(expectations, args));
    else if (fallback) notes.push(`${fallback.name} does not apply, because ${member.name} has expectations.`);
    throw state.fail(noFit(refused(state, call, entry), expectations, notes));
  }
  if (fallback && chains.length === 0) return bySpyOr(state, call, entry, () => fallback.answer(self, args, entry));
  const printed = !state.spies && chains.length === 0 && answerToPrinter(state.members.typeName, member, args, entry);
  if (printed) {
    if (state.calls.at(-1) === call) state.calls.pop();
    return printed.value;
  }
  // With gaps, a chain may begin with a link that it does not name.
  const isHook = isLifeCycleHook(member);
  const mayBeGap = !member.spec.omitted && !isHook && state.chains.some(({ chain }) => chain.hasGaps);
  if (route && chains.length > 0) return follow(state, route, entry);
  if (route && mayBeGap) return bySpyOr(state, call, entry, () => follow(state, route, entry));
  if (state.spies) return state.spies.answer(member, self, args, entry);
  if (isHook) return zeroValue(member, state.mock);
  throw state.fail(noExpectation(refused(state, call, entry)));
}

/** What a test has set on the runner's own spy, such as `mockReturnValue`, comes before `otherwise`. */
function bySpyOr(
  { spies }: MockState,
  { member, self, args }: Call,
  entry: AnyFunction,
  otherwise: () => unknown,
): unknown {
  return spies ? spies.answer(member, self, args, entry, otherwise) : otherwise();
}

/** Whether the call, which the expectation did not take, is one too many for it, out of its order, or forbidden by it. */
function claims(expectation: ExpectationRecord, args: readonly unknown[]): boolean {
  if (expectation.count.max > 0) return capturesOf(expectation, args) !== undefined;
  // `remove(id).never()` reads as forbidding `remove(id, true)` too, and a predicate that threw has allowed nothing.
  const match = matchArguments(expectation.args, args, expectation.args.length);
  return !expectation.isWaiting() && (!isMismatch(match) || match.thrown !== undefined);
}

function whyNotStubbed(expectations: readonly ExpectationRecord[], args: readonly unknown[]): string {
  const isFitting = expectations.some((each) => capturesOf(each, args));
  return `The stub takes no call that ${isFitting ? "fits an expectation" : "a never() may be meant for"}.`;
}

function routeOf({ key, kind, arity }: Member, args: readonly unknown[]): Route {
  const read = kind === "method" || kind === "property" ? new Route({ key }) : undefined;
  return read && kind === "property"
    ? read
    : new Route({ args: args.slice(0, arity), isNew: kind === "construct" }, read);
}

function respond(state: MockState, call: Call, responder: Responder, entry: AnyFunction): unknown {
  const { self, args } = call;
  const { answer, effects } = responder.response;
  if (effects.length > 0) runEffects(state, responder, self, args);
  if (answer?.kind === "rejects") call.settled = { type: "rejected", value: answer.value };
  if (answer) return runAnswer(state, answer, responder.site, self, args);
  return bySpyOr(state, call, entry, () => impliedAnswer(state, call, entry));
}

function impliedAnswer(state: MockState, call: Call, entry: AnyFunction): unknown {
  const { member } = call;
  const { zero } = member.spec;
  if (zero === "void" || (zero === "this" && !member.spec.async)) return zeroValue(member, state.mock);
  throw state.fail(noAnswer(refused(state, call, entry), call));
}

/** An argument's getter has asked, while it is matched or printed. It gets the answer, and no call is counted. */
function peek(state: MockState, member: Member, self: unknown, args: unknown[], entry: AnyFunction): unknown {
  const expectations = state.expectations[member.index];
  const response = (expectations && chooseFor(expectations, args))?.taker.response ?? state.stubs?.get(member)?.next();
  if (response || expectations) return response?.answer && give(response.answer, self, args);
  const fallback = fallbackOf(state, member);
  const otherwise = fallback && (() => fallback.answer(self, args, entry));
  return state.spies ? state.spies.answer(member, self, args, entry, otherwise) : otherwise?.();
}

function refused(state: MockState, { member, args, order }: Call, entry: AnyFunction): RefusedCall {
  return { state, member, args, order, site: captureSite(entry) };
}
