import { AnswerBuilder } from "../answers/answer-builder.js";
import { methodOf, stateOf } from "../core/brand.js";
import { omittedAdvice, STALE_ADVICE } from "../core/members.js";
import { NO_RESPONSE, type Response, StubRecord } from "../core/response.js";
import { callerSite, misuse } from "../core/site.js";
import type { Stub } from "../core/stub-types.js";
import { print } from "../matching/print.js";

class StubBuilder extends AnswerBuilder {
  readonly #stub: StubRecord;

  constructor(record: StubRecord) {
    super();
    this.#stub = record;
  }

  andThen(): this {
    this.#stub.responses = [...this.#stub.responses, NO_RESPONSE];
    return this;
  }

  protected respond(change: (old: Response) => Response): void {
    const { responses } = this.#stub;
    this.#stub.responses = [...responses.slice(0, -1), change(responses.at(-1) as Response)];
  }
}

/**
 * Answers a method, or a callable mock, for any arguments and any number of times. It is never verified.
 *
 * @example
 * stub(users.find).resolves(ann);
 */
export function stub<F extends ((...args: never) => unknown) | (abstract new (...args: never) => unknown)>(
  method: F | undefined,
): Stub<F> {
  const found = methodOf(method);
  if (!found) throw misuse(`stub takes a method of a mock, or a callable mock, not ${whatItGot(method)}`, stub);
  const { state, member } = found;
  if (member.spec.omitted) throw misuse(`${member.fullName} cannot be stubbed. ${omittedAdvice(member)}`, stub);
  state.testForSetUp(stub);
  const record = new StubRecord(callerSite());
  state.setup.stubs = new Map(state.setup.stubs).set(member, record);
  return new StubBuilder(record) as unknown as Stub<F>;
}

function whatItGot(value: unknown): string {
  if (stateOf(value)) return `${print(value)}. Name one of its methods, as in stub(users.find).`;
  if (typeof value === "function")
    return `${print(value)}. If spyOn has wrapped the method, call stub before it. ${STALE_ADVICE}`;
  if (value !== undefined) return `${print(value)}.`;
  const optional = 'An optional method is absent until it is set up: add it first, as in lenient(mock, "flush").';
  return `undefined. ${STALE_ADVICE} ${optional}`;
}
