import { print } from "../failures/print.js";
import { misuse } from "../failures/stack.js";
import { printLine } from "../failures/wording.js";
import type { AnyExpectation, Expectation } from "../types.js";
import { type AnyFunction, isObject, sharedKey } from "../world.js";
import type { Bound } from "./count.js";
import type { Action, Answer, Line } from "./line.js";

const LINE = sharedKey("line");

/** What a test holds of a line. */
export class ExpectationBuilder implements Expectation<Action> {
  readonly #line: Line;

  constructor(line: Line) {
    this.#line = line;
  }

  [LINE](): Line {
    return this.#line;
  }

  returns(value: unknown): this {
    return this.#answer("returns", value);
  }

  throws(error: unknown): this {
    return this.#answer("throws", error);
  }

  resolves(value: unknown): this {
    return this.#answer("resolves", value);
  }

  rejects(error: unknown): this {
    return this.#answer("rejects", error);
  }

  runAndReturn(answer: Action): this {
    return this.#answer("runs", requireFunction(answer, this.runAndReturn));
  }

  run(effect: Action): this {
    this.#line.effects = [...this.#line.effects, requireFunction(effect, this.run)];
    return this;
  }

  once(): this {
    return this.#bound({ text: "once()", min: 1, max: 1 }, this.once);
  }

  twice(): this {
    return this.#bound({ text: "twice()", min: 2, max: 2 }, this.twice);
  }

  times(count: number): this {
    return this.#bound({ text: spell(count, this.times), min: count, max: count }, this.times);
  }

  atLeast(count: number): this {
    return this.#bound({ text: spell(count, this.atLeast), min: count }, this.atLeast);
  }

  atMost(count: number): this {
    return this.#bound({ text: spell(count, this.atMost), max: count }, this.atMost);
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
    for (const each of earlier) putInOrder([each, this], this.after);
    return this;
  }

  #answer(kind: Answer["kind"], value: unknown): this {
    this.#line.answer = { kind, value };
    return this;
  }

  #bound(bound: Bound, entry: AnyFunction): this {
    const line = this.#line;
    const other = line.count.contradiction(bound);
    if (other) throw misuse(`${line.member.fullName}: ${bound.text} contradicts ${other.text}.`, entry);
    const count = line.count.with(bound);
    if (line.isStub && count.min > 0) {
      const problem = `${line.member.fullName}: ${bound.text} would never be verified, since the expectation was set outside any test.`;
      throw misuse(`${problem} Set it in a test or in beforeEach, or leave out the count to keep it as a stub.`, entry);
    }
    if (line.received() > count.max) {
      throw misuse(`${line.member.fullName}: ${bound.text} comes too late. It was already ${line.progress()}.`, entry);
    }
    line.count = count;
    return this;
  }
}

function spell(count: number, entry: AnyFunction): string {
  if (Number.isInteger(count) && count >= 0) return `${entry.name}(${count})`;
  throw misuse(`${entry.name} takes a whole number from 0 up, not ${print(count)}.`, entry);
}

function requireFunction(action: Action, entry: AnyFunction): Action {
  if (typeof action === "function") return action;
  throw misuse(`${entry.name} takes a function, not ${print(action)}.`, entry);
}

export function putInOrder(expectations: readonly unknown[], entry: AnyFunction): void {
  const lines = expectations.map((each) => {
    const read = isObject(each) && each[LINE];
    if (typeof read === "function") return read.call(each) as Line;
    throw misuse(`${entry.name} takes expectations, such as mock.EXPECT().save(...), not ${print(each)}.`, entry);
  });
  lines.forEach((line, index) => {
    const earlier = lines[index - 1];
    if (!earlier) return;
    if (earlier === line || earlier.predecessors().has(line)) {
      throw misuse(`This order is a cycle: ${printLine(line, line.member.fullName)} would come after itself.`, entry);
    }
    line.earlier = [...line.earlier, earlier];
  });
}
