import type { Action, Answer, ExpectationRecord } from "../core/expectation-record.js";
import { type AnyFunction, globalState, ignoreRejection } from "../core/global-state.js";
import { type Member, zeroValue } from "../core/members.js";
import type { Call, MockState } from "../core/mock-state.js";
import { captureSite } from "../core/site.js";
import { noAnswer, noExpectation, noFit, type RefusedCall } from "../failures/unexpected.js";
import { chooseFor, take } from "./choose.js";
import { lastClearing } from "./clearing.js";
import { fallbackOf } from "./fallback.js";
import { followPromise } from "./spy-protocol.js";

/** Answers a call of a method or a read of a property. `entry` is the function that the user's code called. */
export function invoke(state: MockState, member: Member, self: unknown, args: unknown[], entry: AnyFunction): unknown {
  if (globalState.isInspecting) return ignoreRejection(peek(state, member, self, args));
  const isRead = member.kind === "property";
  if (state.owner?.isOver) throw state.lateUse(`${member.fullName} was ${isRead ? "read" : "called"}`, entry);
  // A runner may learn of a test only now, and must do so before the call leaves a trace.
  state.sharedThrough?.current();
  lastClearing();
  const call: Call = {
    member,
    args,
    self,
    order: ++globalState.clock,
    taker: undefined,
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
  const { member, self, args } = call;
  const expectations = state.expectations[member.index];
  const choice = expectations && chooseFor(expectations, args);
  if (choice) return answerAs(take(choice), state, call, entry);
  const fallback = fallbackOf(state, member);
  if (expectations) {
    call.waiting = expectations.filter((each) => each.isWaiting());
    throw state.fail(noFit(refused(state, call, entry), expectations, fallback?.name));
  }
  if (fallback) return fallback.answer(self, args);
  throw state.fail(noExpectation(refused(state, call, entry)));
}

function answerAs(taker: ExpectationRecord, state: MockState, call: Call, entry: AnyFunction): unknown {
  const { member, self, args } = call;
  call.taker = taker;
  if (taker.effects.length > 0) for (const effect of taker.effects) Reflect.apply(effect, self, args);
  const { answer } = taker;
  if (answer?.kind === "rejects") call.settled = { type: "rejected", value: answer.value };
  if (answer) return give(answer, self, args);
  const { zero } = member.spec;
  if (zero === "void" || (zero === "this" && !member.spec.async)) return zeroValue(member, state.mock);
  throw state.fail(noAnswer(refused(state, call, entry), taker));
}

function give({ kind, value }: Answer, self: unknown, args: unknown[]): unknown {
  switch (kind) {
    case "returns":
      return value;
    case "throws":
      throw value;
    case "resolves":
      return Promise.resolve(value);
    case "rejects":
      return Promise.reject(value);
    case "runs":
      return Reflect.apply(value as Action, self, args);
  }
}

/** An argument's getter has asked, while it is matched or printed. It gets the answer, and no call is counted. */
function peek(state: MockState, member: Member, self: unknown, args: unknown[]): unknown {
  const expectations = state.expectations[member.index];
  if (!expectations) return fallbackOf(state, member)?.answer(self, args);
  const answer = chooseFor(expectations, args)?.taker.answer;
  return answer && give(answer, self, args);
}

function refused(state: MockState, { member, args, order }: Call, entry: AnyFunction): RefusedCall {
  return { state, member, args, order, site: captureSite(entry) };
}
