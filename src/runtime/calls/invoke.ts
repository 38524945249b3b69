// Acts on what `resolve` decides: logs the call, counts it, and gives its answer.

import { type Responder, runAnswer, runEffects } from "../answers/callbacks.js";
import { answerStep, noteLinksAmong } from "../chains/link.js";
import type { Call, Invocation } from "../core/call.js";
import { globalState } from "../core/global-state.js";
import { type Member, zeroValue } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { give, type Response } from "../core/response.js";
import type { Site } from "../core/site.js";
import { type AnyFunction, ignoreRejection } from "../core/values.js";
import { take } from "../expectations/choose.js";
import { noAnswer } from "../failures/unexpected.js";
import { snapshotOfArguments } from "../matching/snapshot.js";
import type { Fallback } from "./fallbacks.js";
import { refuse } from "./refuse.js";
import { type Resolution, resolve } from "./resolve.js";
import { followPromise, lastClearing, nextRunnerOrder } from "./runner-log.js";

/** Answers a call of a method or a read of a property. `entry` is the function that the user's code called. */
export function invoke(
  state: MockState,
  member: Member,
  self: unknown,
  args: unknown[],
  entry: AnyFunction,
  importedAt?: Site,
): unknown {
  if (globalState.isInspecting) return ignoreRejection(peek({ state, member, self, args, entry }));
  const isRead = member.kind === "property";
  // A runner may learn of a test only now, and must do so before the call leaves a trace.
  state.sharedThrough?.current();
  lastClearing();
  const call: Call = {
    state,
    member,
    self,
    args,
    entry,
    importedAt,
    snapshot: snapshotOfArguments(args),
    order: ++globalState.clock,
    runnerOrder: isRead ? undefined : nextRunnerOrder(),
    answeredBy: "nothing",
    matchedExpectation: undefined,
    matchedStub: undefined,
    waiting: undefined,
    outcome: "incomplete",
    value: undefined,
    settled: undefined,
  };
  const resolution = resolve(call);
  call.answeredBy = resolution.by;
  const isLogged =
    !isRead && !importedAt && !state.owner?.isOver && !(resolution.by === "fallback" && resolution.fallback.isUnlogged);
  if (isLogged) state.setup.calls.push(call);
  try {
    if (call.snapshot) noteLinksAmong(state, args, entry);
    call.value = answer(call, resolution);
    call.outcome = "return";
    if (isLogged && typeof call.value === "object" && !call.settled) followPromise(call);
    return call.value;
  } catch (error) {
    call.outcome = "throw";
    call.value = error;
    throw error;
  }
}

function answer(call: Call, resolution: Resolution): unknown {
  switch (resolution.by) {
    case "expectation":
      call.matchedExpectation = take(resolution.choice);
      call.state.notify();
      return respond(call, call.matchedExpectation);
    case "chain": {
      const step = (): unknown => answerStep(call.state, resolution.route, call.entry);
      return call.state.spies ? call.state.spies.recordCall(call, step) : step();
    }
    case "stub": {
      const { stub } = resolution;
      const response = stub.next();
      stub.taken++;
      call.matchedStub = stub;
      return respond(call, { response, site: stub.site });
    }
    case "fallback":
      return fallBack(call, resolution.fallback);
    case "nothing":
      return refuse(call);
  }
}

/** An argument's getter has asked, while it is matched or printed. It gets the answer, and no call is counted. */
function peek(call: Invocation): unknown {
  const resolution = resolve(call);
  const answerOf = ({ answer }: Response): unknown => answer && give(answer, call.self, call.args);
  switch (resolution.by) {
    case "expectation":
      return answerOf(resolution.choice.expectation.response);
    case "chain":
      return answerStep(call.state, resolution.route, call.entry);
    case "stub":
      return answerOf(resolution.stub.next());
    case "fallback":
      return fallBack(call, resolution.fallback);
    case "nothing":
      return call.state.setup.has(call.member) ? undefined : call.state.spies?.answer(call);
  }
}

function respond(call: Call, responder: Responder): unknown {
  const { state, member, self, args } = call;
  const { spies } = state;
  const { answer, effects } = responder.response;
  if (answer?.kind === "rejects") call.settled = { type: "rejected", value: answer.value };
  if (!spies) return ownAnswer(call, responder);
  if (answer) return spies.recordCall(call, () => ownAnswer(call, responder));
  // With no answer of its own, it leaves that to `mockReturnValue` and its kin. Its effects run once, whichever answers.
  let isPending = effects.length > 0;
  function runEffectsOnce(): void {
    const isDue = isPending;
    isPending = false;
    if (isDue) runEffects(state, responder, self, args);
  }
  if (spies.hasImplementation(member)) runEffectsOnce();
  try {
    return spies.answer(call, () => {
      runEffectsOnce();
      return impliedAnswer(call);
    });
  } finally {
    runEffectsOnce();
  }
}

function ownAnswer(call: Call, responder: Responder): unknown {
  const { state, self, args } = call;
  const { answer, effects } = responder.response;
  if (effects.length > 0) runEffects(state, responder, self, args);
  return answer ? runAnswer(state, answer, responder.site, self, args) : impliedAnswer(call);
}

function impliedAnswer(call: Call): unknown {
  const { state, member } = call;
  const { zero } = member.spec;
  if (zero === "void" || (zero === "this" && !member.spec.async)) return zeroValue(member, state.mock);
  throw state.fail(noAnswer(call));
}

function fallBack(call: Invocation, { answer }: Fallback): unknown {
  const { spies } = call.state;
  return spies ? spies.answer(call, answer && (() => answer(call))) : answer?.(call);
}
