import { type ExpectationRecord, hasCalls } from "../core/expectation-record.js";
import { toError } from "../core/failure.js";
import { captureSite, misuse } from "../core/site.js";
import type { AnyFunction } from "../core/values.js";
import { indent, printExpectation } from "../failures/wording.js";

/** Each comes after the one before it. The calls that were already made must agree. */
export function putInOrder(expectations: readonly ExpectationRecord[], entry: AnyFunction): void {
  expectations.forEach((later, index) => {
    const earlier = expectations[index - 1];
    if (!earlier) return;
    if (earlier === later || (later.hasSuccessor && [...earlier.predecessors()].includes(later))) {
      throw misuse(`This order is a cycle: ${printExpectation(later, true)} would come after itself.`, entry);
    }
    later.earlier = [...later.earlier, earlier];
    earlier.hasSuccessor = true;
    const called = hasCalls(later) ? later : later.endedBy;
    if (called) requireCallsInOrder(later, called, entry);
  });
}

/** `called` is `later` itself, or the first after it that has had a call. */
function requireCallsInOrder(later: ExpectationRecord, called: ExpectationRecord, entry: AnyFunction): void {
  for (const each of later.predecessors(hasCalls)) {
    // One call may count for both, and is then in order only if `called` has had another since.
    const isLate = each.lastCallAt > called.firstCallAt || each.lastCallAt >= called.lastCallAt;
    if (each.isForgotten || (each.isSatisfied() && !isLate)) continue;
    const reasons = [
      printExpectation(called, true),
      `  was called, but must come after ${printExpectation(each, true)}`,
      `  which ${isLate ? "was called later" : `is expected ${each.count}, and ${each.progress()}`}`,
    ];
    throw toError({ message: ["Calls out of order:", "", ...indent(reasons)].join("\n"), site: captureSite(entry) });
  }
  later.endPredecessors(called);
}
