import type { Action, ExpectationRecord } from "../core/expectation-record.js";
import type { Failure } from "../core/failure.js";
import { type AnyFunction, globalState } from "../core/global-state.js";
import { type Member, runFor, zeroValue } from "../core/members.js";
import type { Call, MockState } from "../core/mock-state.js";
import { captureSite } from "../core/site.js";
import { type Fallback, noAnswer, noExpectation, noFit, type RefusedCall } from "../failures/unexpected.js";
import { giveCall } from "./choose.js";
import { followPromise } from "./spy-protocol.js";

/** Answers a call of a method or a read of a property. `entry` is the function that the user's code called. */
export function invoke(state: MockState, member: Member, self: unknown, args: unknown[], entry: AnyFunction): unknown {
  if (globalState.isInspecting) return undefined;
  const isRead = member.kind === "property";
  if (state.owner?.isOver) throw state.lateUse(`${member.fullName} was ${isRead ? "read" : "called"}`, entry);
  // A runner may learn of a test only now, and must do so before the call leaves a trace.
  state.sharedThrough?.current();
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
    const expectations = state.expectations[member.index];
    const value = expectations
      ? answerByExpectation(state, call, expectations, entry)
      : answerByDefault(state, call, entry);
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

function answerByExpectation(
  state: MockState,
  call: Call,
  expectations: ExpectationRecord[],
  entry: AnyFunction,
): unknown {
  const { member, self, args } = call;
  const expectation = giveCall(expectations, args);
  if (!expectation) {
    call.waiting = expectations.filter((each) => each.awaited());
    throw record(state, noFit(refused(call, entry), expectations, fallbackOf(state, member)));
  }
  call.taker = expectation;
  if (expectation.effects.length > 0) for (const effect of expectation.effects) Reflect.apply(effect, self, args);
  const { answer } = expectation;
  switch (answer?.kind) {
    case "returns":
      return answer.value;
    case "throws":
      throw answer.value;
    case "resolves":
      return Promise.resolve(answer.value);
    case "rejects":
      call.settled = { type: "rejected", value: answer.value };
      return Promise.reject(answer.value);
    case "runs":
      return Reflect.apply(answer.value as Action, self, args);
  }
  const { zero } = member.spec;
  if (zero === "void" || (zero === "this" && !member.spec.async)) return zeroValue(member, state.mock);
  throw record(state, noAnswer(refused(call, entry), expectation));
}

function answerByDefault(state: MockState, call: Call, entry: AnyFunction): unknown {
  const { member, self, args } = call;
  const { given, real, mock } = state;
  const isRead = member.kind === "property";
  if (given?.has(member)) return isRead ? given.get(member) : runFor(member, given.get(member), self ?? mock, args);
  if (real && isRead) return Reflect.get(real, member.key);
  const implementation = real && (member.kind === "method" ? Reflect.get(real, member.key) : real);
  if (typeof implementation === "function") {
    const value = runFor(member, implementation, member.kind === "method" ? real : self, args);
    // A chain of calls stays on the mock, where it is recorded.
    return value === real && member.spec.zero === "this" ? mock : value;
  }
  const isLenient = !isRead && state.isLenient(member);
  if (isLenient && member.spec.zero) return zeroValue(member, mock);
  throw record(state, noExpectation(refused(call, entry), state.accessor, isLenient));
}

/** What `answerByDefault` would turn to. */
function fallbackOf(state: MockState, member: Member): Fallback | undefined {
  if (state.given?.has(member)) return "given";
  if (state.real) return "delegate";
  return member.kind !== "property" && member.spec.zero && state.isLenient(member) ? "lenient" : undefined;
}

function refused({ member, args }: Call, entry: AnyFunction): RefusedCall {
  return { member, args, site: captureSite(entry) };
}

/** Keeps the failure for the end of the test, in case the code under test catches it. */
function record(state: MockState, failure: Failure): Failure {
  const test = state.currentTest();
  if (test || !state.sharedThrough) state.failures.push({ failure, test });
  return failure;
}
