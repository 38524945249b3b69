import { AnswerBuilder } from "../answers/answer-builder.js";
import type { Bound } from "../core/count.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import type { Action, Response } from "../core/response.js";
import { sharedKey } from "../core/singletons.js";
import { misuse } from "../core/site.js";
import type { AnyExpectation, Expectation } from "../core/types.js";
import { type AnyFunction, isObject } from "../core/values.js";
import { print } from "../matching/print.js";
import { requireEnforceable } from "./never.js";
import { putInOrder } from "./order.js";

const RECORD = sharedKey("expectation");

/** What a test holds of an expectation. */
export class ExpectationBuilder extends AnswerBuilder implements Expectation<Action> {
  readonly #expectation: ExpectationRecord;

  constructor(expectation: ExpectationRecord) {
    super();
    this.#expectation = expectation;
  }

  [RECORD](): ExpectationRecord {
    return this.#expectation;
  }

  once(): this {
    return this.#bound({ text: "once()", min: 1, max: 1 }, this.once);
  }

  twice(): this {
    return this.#bound({ text: "twice()", min: 2, max: 2 }, this.twice);
  }

  times(count: number): this {
    return this.#bound({ text: countText(count, this.times), min: count, max: count }, this.times);
  }

  atLeast(count: number): this {
    return this.#bound({ text: countText(count, this.atLeast), min: count }, this.atLeast);
  }

  atMost(count: number): this {
    return this.#bound({ text: countText(count, this.atMost), max: count }, this.atMost);
  }

  anyTimes(): this {
    return this.#bound({ text: "anyTimes()", max: Number.POSITIVE_INFINITY }, this.anyTimes);
  }

  never(): this {
    return this.#bound({ text: "never()", max: 0 }, this.never);
  }

  maybe(): this {
    return this.#bound({ text: "maybe()", isMaybe: true }, this.maybe);
  }

  after(...earlier: AnyExpectation[]): this {
    for (const each of recordsOf(earlier, this.after)) putInOrder([each, this.#expectation], this.after);
    return this;
  }

  protected respond(change: (old: Response) => Response): void {
    this.#expectation.response = change(this.#expectation.response);
  }

  #bound(bound: Bound, entry: AnyFunction): this {
    const expectation = this.#expectation;
    const other = expectation.count.contradiction(bound);
    if (other) throw misuse(`${expectation.member.fullName}: ${bound.text} contradicts ${other.text}.`, entry);
    const count = expectation.count.with(bound);
    if (expectation.isDefault && count.min > 0) {
      const problem = `${expectation.member.fullName}: ${bound.text} would never be verified, since the expectation was set outside any test.`;
      throw misuse(
        `${problem} Set it in a test or in beforeEach, or leave out the count to keep it as a default.`,
        entry,
      );
    }
    if (expectation.received() > count.max) {
      throw misuse(
        `${expectation.member.fullName}: ${bound.text} comes too late. It was already ${expectation.progress()}.`,
        entry,
      );
    }
    expectation.count = count;
    expectation.onRecount?.();
    if (count.max === 0) requireEnforceable(expectation);
    return this;
  }
}

/** `times(3)`. It throws for a count that is no whole number. */
function countText(count: number, entry: AnyFunction): string {
  if (Number.isInteger(count) && count >= 0) return `${entry.name}(${count})`;
  throw misuse(`${entry.name} takes a whole number from 0 up, not ${print(count)}.`, entry);
}

/** `entry` is the function that was given these. */
export function recordsOf(expectations: readonly unknown[], entry: AnyFunction): ExpectationRecord[] {
  return expectations.map((each) => {
    const read = isObject(each) && each[RECORD];
    if (typeof read === "function") return read.call(each) as ExpectationRecord;
    throw misuse(`${entry.name} takes expectations, such as mock.EXPECT().save(...), not ${print(each)}.`, entry);
  });
}
