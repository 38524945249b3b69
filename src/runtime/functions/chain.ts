import { connect } from "../calls/connect.js";
import { recordSteps } from "../chains/record.js";
import { stateOf } from "../core/brand.js";
import { type ChainStep, endsInLazyBuilder, firstMemberOf, isCall, isRead } from "../core/chain.js";
import { type ChainRecord, ExpectationRecord } from "../core/expectation-record.js";
import { keysOf, type Member, type Members, omittedAdvice, STALE_ADVICE } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { callerSite, misuse } from "../core/site.js";
import type { ChainOptions, Expectation } from "../core/types.js";
import { ExpectationBuilder } from "../expectations/expectation-builder.js";
import { printPath } from "../failures/wording.js";
import { arg } from "../matching/arg.js";
import { dataAt } from "../matching/kinds.js";
import { print } from "../matching/print.js";
import { requireState, splitOptions } from "./arguments.js";

/** The arguments of a chain's last call, for `run` and `runAndReturn`. */
// biome-ignore lint/suspicious/noExplicitAny: `path` shows the compiler only its result, and `unknown` would need a cast
type LastArguments = any[];

/**
 * Expects a whole chain of calls and reads, as of a query builder. `path` runs once, on a recorder that has the mock's
 * type.
 *
 * @example
 * chain(db, (q) => q.selectFrom("users").where("id", "=", "1").execute()).resolves([ann]);
 */
export function chain<M, T>(
  mock: M,
  path: (mock: M) => T,
  options: ChainOptions = {},
): Expectation<(...args: LastArguments) => T> {
  const site = callerSite();
  const [, { gaps, mutable }] = splitOptions([options], true, ["gaps", "mutable"], chain);
  const { state, steps } = innermostMock(requireState(mock, chain), recordSteps(path, chain));
  const { members } = state;
  const member = firstMember(members, steps);
  // The rules that choose between expectations compare these, and a chain with gaps is the more general one.
  const args = (): unknown[] => [
    Boolean(gaps) && arg.any(),
    ...steps.map((step) => (isCall(step) ? step.args : step.key)),
  ];
  const expectation = new ExpectationRecord(state, member, args, site, chain);
  expectation.chain = {
    typeName: members.typeName,
    steps,
    hasGaps: Boolean(gaps),
    isMutable: Boolean(mutable),
    isLazy: endsInLazyBuilder(members, steps),
  };
  state.setup.chains.push(expectation as ChainRecord);
  connect(state, member);
  return new ExpectationBuilder(expectation) as unknown as Expectation<(...args: LastArguments) => T>;
}

/** A chain that begins with a property which holds a mock is a chain of that mock. */
function innermostMock(state: MockState, steps: ChainStep[]): { state: MockState; steps: ChainStep[] } {
  const [first, ...rest] = steps;
  const inner = isRead(first) && rest.length > 0 ? stateOf(dataAt(state.mock, first.key)) : undefined;
  return inner ? innermostMock(inner, rest) : { state, steps };
}

function firstMember(members: Members, steps: readonly ChainStep[]): Member {
  const { typeName } = members;
  const [first] = steps;
  const member = firstMemberOf(members, steps);
  if (!member) {
    const why = isRead(first) ? `has no member ${print(first.key)}. ${STALE_ADVICE}` : "cannot be called so.";
    throw misuse(`${typeName} ${why}`, chain);
  }
  if (member.spec.omitted) throw misuse(`${member.fullName} cannot begin a chain. ${omittedAdvice(member)}`, chain);
  if (member.kind === "method" && !isCall(steps[keysOf(member).length])) {
    throw misuse(`${member.fullName} is a method, so the chain must call it: q${printPath(member)}(...).`, chain);
  }
  return member;
}
