import { ExpectationRecord } from "../core/expectation-record.js";
import { type Member, type Members, omittedAdvice, PROMISIFY, STALE_ADVICE } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { misuse, type Site } from "../core/site.js";
import type { AnyFunction } from "../core/values.js";
import { ExpectationBuilder } from "../expectations/expectation-builder.js";
import { holdArguments } from "../matching/hold.js";
import { ruleOf } from "../matching/matcher.js";
import { connect } from "./connect.js";

const OWNER = Symbol("mock");

/** What `await`, and the runners' printers and matchers, look for on any object. */
const PROBES = /^(then|toJSON|asymmetricMatch|hasAttribute|@@.*)$/;

interface Expecter {
  [OWNER]: MockState;
}

/** Returns what makes the result of `EXPECT()`. Its methods are made as they are read, so a wide type costs no more. */
export function expecterMaker({ typeName, keyed, call, construct }: Members): (state: MockState) => object {
  const main = call ?? construct;
  const base = refusingOtherKeys(main ? Function.prototype : Object.prototype, typeName);
  // With the key here, assigning it never reaches the Proxy.
  const prototype = Object.create(base, { [OWNER]: { writable: true } });
  for (const member of keyed) {
    Object.defineProperty(prototype, member.key, {
      get(this: Expecter) {
        return expecterOf(this[OWNER], member);
      },
    });
  }

  function makeCallable(state: MockState): object {
    // A bound function has no `prototype` of its own to hide a member of that name.
    const expecter = makeExpect(state, main as Member, construct ?? (main as Member)).bind(undefined);
    for (const key of ["name", "length"]) Reflect.deleteProperty(expecter, key);
    return Object.setPrototypeOf(expecter, prototype);
  }

  return (state) => {
    const expecter = main ? makeCallable(state) : Object.create(prototype);
    expecter[OWNER] = state;
    return expecter;
  };
}

/** What `EXPECT()` has for a member. That of a method has those of the method's own properties. */
function expecterOf(state: MockState, member: Member): object {
  const inner = member.spec.called && state.nested.find(({ key }) => key === member.key)?.state;
  if (inner) return Reflect.get(inner.mock, inner.accessor)();
  const expect = makeExpect(state, member, member);
  for (const own of member.own ?? []) {
    Reflect.defineProperty(expect, own.spec.custom ? PROMISIFY : own.key, { get: () => expecterOf(state, own) });
  }
  return expect;
}

/** Inherits from `prototype`, and has for any other name a method that throws. Only a name that the mock lacks gets this far. */
function refusingOtherKeys(prototype: object, typeName: string): object {
  return new Proxy(Object.create(prototype), {
    get(target, key, receiver) {
      if (typeof key === "symbol" || key in target || PROBES.test(key)) return Reflect.get(target, key, receiver);
      return function expect(): never {
        throw misuse(`${typeName} has no member ${JSON.stringify(key)}. ${STALE_ADVICE}`, expect);
      };
    },
  });
}

export function makeExpect(state: MockState, onCall: Member, onNew: Member): (...args: unknown[]) => object {
  return function expect(...args) {
    // Most of the cost of an expectation is this trace, and each frame adds to it, so it is taken here and kept short.
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 2;
    const trace = new Error();
    Error.stackTraceLimit = limit;
    return addExpectation(state, new.target ? onNew : onCall, args, expect, { trace, ownFrames: 1 });
  };
}

function addExpectation(
  state: MockState,
  member: Member,
  args: unknown[],
  entry: AnyFunction,
  site: Site,
): ExpectationBuilder {
  if (member.spec.omitted) throw misuse(`${member.fullName} has no expecter. ${omittedAdvice(member)}`, entry);
  for (let index = 0; index < args.length - 1; index++) {
    if (ruleOf(args[index])?.isRest) throw misuse(`${member.fullName}: arg.rest() must be the last argument.`, entry);
  }
  const expectation = new ExpectationRecord(state, member, holdArguments(args), site, entry);
  const expectations = state.setup.expectations[member.index];
  if (expectations) expectations.push(expectation);
  else state.setup.expectations[member.index] = [expectation];
  connect(state, member);
  return new ExpectationBuilder(expectation);
}
