import { misuse, type Site } from "../failures/stack.js";
import { ruleOf } from "../matching/matcher.js";
import { type Member, type Members, omittedAdvice } from "../members.js";
import type { AnyFunction } from "../world.js";
import { ExpectationBuilder } from "./expectation.js";
import { Line } from "./line.js";
import { connect } from "./parts.js";
import type { MockState } from "./state.js";

const OWNER = Symbol("mock");

interface Expecter {
  [OWNER]: MockState;
}

/** Returns what makes the result of `EXPECT()`. Its methods are made as they are read, so a wide type costs no more. */
export function expecterMaker({ keyed, call, construct }: Members): (state: MockState) => object {
  const main = call ?? construct;
  const prototype = Object.create(main ? Function.prototype : Object.prototype);
  for (const member of keyed) {
    Object.defineProperty(prototype, member.key, {
      get(this: Expecter) {
        return makeExpect(this[OWNER], member, member);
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

function makeExpect(state: MockState, onCall: Member, onNew: Member): (...args: unknown[]) => object {
  return function expect(...args) {
    // Most of the cost of an expectation is this trace, and each frame adds to it, so it is taken here and kept short.
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 2;
    const trace = new Error();
    Error.stackTraceLimit = limit;
    return addLine(state, new.target ? onNew : onCall, args, expect, { trace, ownFrames: 1 });
  };
}

function addLine(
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
  const scope = state.scopeForSetUp(entry);
  const line = new Line(member, args, site, scope, !scope && state.sharedThrough !== undefined);
  const lines = state.lines[member.index];
  if (lines) lines.push(line);
  else state.lines[member.index] = [line];
  connect(state, member);
  return new ExpectationBuilder(line);
}
