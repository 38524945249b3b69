// The failures of a `never()` that had no chance to refuse a call.

import { methodOf } from "../core/brand.js";
import { argumentsAsPassed, type Call } from "../core/call.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import type { Failure } from "../core/failure.js";
import { holderIn } from "../core/members.js";
import { placeOf } from "../core/site.js";
import { dataAt } from "../matching/kinds.js";
import { indent, printCall, printExpectation, printExpected } from "./wording.js";

export function alreadyCalled(never: ExpectationRecord, call: Call): Failure {
  const { member, matchedStub } = call;
  const heading = `Unexpected call: ${printCall(member.fullName, member, argumentsAsPassed(call))}`;
  return failure(never, heading, [
    `expected never to be called, but ${matchedStub ? `the stub at ${placeOf(matchedStub.site)}` : "the mock"} had already answered this call.`,
    "To forbid only the calls from here on, write reset(mock) first.",
  ]);
}

/** Nothing while the calls of the method still reach the mock. */
export function replacedMethod(never: ExpectationRecord): Failure | undefined {
  const { state, member } = never;
  if (member.kind !== "method" || never.chain) return undefined;
  const present: unknown = holderIn(state.mock, member)[member.key];
  if (methodOf(present)?.state === state || onlyWatches(present, never)) return undefined;
  return failure(never, `Unchecked never(): ${printExpected(never, true)}`, [
    `cannot see its calls, because ${member.name} was replaced, by assignment or with spyOn.`,
    `Leave the method in place, and answer its other calls with stub(mock.${member.name}).`,
  ]);
}

interface MaybeSpy {
  getMockImplementation?(): unknown;
  readonly mock?: { readonly calls: readonly unknown[] };
}

/** Whether it is what `spyOn` makes, with no implementation of the test's, and has passed on each call that it got. */
function onlyWatches(present: unknown, { state, member }: ExpectationRecord): boolean {
  const spy = present as MaybeSpy | undefined;
  if (!spy?.mock || spy.mock.calls.length > state.setup.callsOf(member).length) return false;
  const implementation = spy.getMockImplementation?.();
  // Jest's calls the method from a closure, Vitest 3 keeps it beside the spy, and Bun makes it the implementation.
  if (/^function\s*\(\)\s*\{\s*return original\.apply\(this, arguments\)/.test(String(implementation))) return true;
  const tinyspy = dataAt(spy, Symbol.for("tinyspy:spy")) as { getOriginal?(): unknown } | undefined;
  return methodOf(implementation ?? tinyspy?.getOriginal?.())?.state === state;
}

function failure(never: ExpectationRecord, heading: string, reasons: string[]): Failure {
  const { state, order, site } = never;
  const message = [heading, "", ...indent([printExpectation(never), ...indent(reasons)])].join("\n");
  return {
    order,
    test: never.test ?? state.currentTest(),
    summary: () => `${heading}  set at ${placeOf(site)}`,
    explain: () => ({ message, site }),
  };
}
