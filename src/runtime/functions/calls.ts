import { methodOf, stateOf } from "../core/brand.js";
import { argumentsAsPassed } from "../core/call.js";
import { STALE_ADVICE } from "../core/members.js";
import { misuse } from "../core/site.js";
import type { ArgumentLists, LoggedCall } from "../core/types.js";
import { print } from "../matching/print.js";
import { familiesOf } from "./arguments.js";

/**
 * The arguments of each call of a mocked method, oldest first. An object that has changed since the call is given as a
 * copy of what was passed.
 *
 * @example
 * expect(calls(users.rename)).toEqual([["1", "Ann"]]);
 */
export function calls<F extends ((...args: never) => unknown) | (abstract new (...args: never) => unknown)>(
  method: F | undefined,
): ArgumentLists<F>[];

/**
 * One log of the calls of these mocks, in the order in which they came.
 *
 * @example
 * expect(calls(users, mailer).map(({ member }) => member)).toEqual(["save", "send"]);
 */
export function calls(...mocks: object[]): LoggedCall[];
export function calls(...subjects: unknown[]): unknown[] {
  const [first] = subjects;
  const method = subjects.length === 1 ? methodOf(first) : undefined;
  if (method) return method.state.setup.callsOf(method.member).map(argumentsAsPassed);
  if (subjects.length === 1 && !stateOf(first)) {
    const advice = first === undefined || typeof first === "function" ? ` ${STALE_ADVICE}` : "";
    throw misuse(
      `calls takes a mock from the \`expect\` or \`spy\` template, or one of its methods, not ${print(first)}.${advice}`,
      calls,
    );
  }
  return familiesOf(subjects, calls)
    .flatMap(({ mock, setup }) => setup.calls.map((call) => ({ mock, call })))
    .sort((a, b) => a.call.order - b.call.order)
    .map(({ mock, call }) => ({
      mock,
      member: call.member.holder ? call.member.name : call.member.key,
      args: argumentsAsPassed(call),
    }));
}
