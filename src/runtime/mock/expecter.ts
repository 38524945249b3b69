import { captureSite, misuse } from "../failures/stack.js";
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
        const state = this[OWNER];
        return function expect(...args: unknown[]) {
          return addLine(state, member, args, expect);
        };
      },
    });
  }

  function makeCallable(state: MockState): object {
    function expect(...args: unknown[]): object {
      return addLine(state, ((new.target ? construct : call) ?? main) as Member, args, expect);
    }
    // A bound function has no `prototype` of its own to hide a member of that name.
    const expecter = expect.bind(undefined);
    for (const key of ["name", "length"]) Reflect.deleteProperty(expecter, key);
    return Object.setPrototypeOf(expecter, prototype);
  }

  return (state) => {
    const expecter = main ? makeCallable(state) : Object.create(prototype);
    expecter[OWNER] = state;
    return expecter;
  };
}

function addLine(state: MockState, member: Member, args: unknown[], entry: AnyFunction): ExpectationBuilder {
  if (member.spec.omitted) throw misuse(`${member.fullName} has no expecter. ${omittedAdvice(member)}`, entry);
  for (let index = 0; index < args.length - 1; index++) {
    if (ruleOf(args[index])?.isRest) throw misuse(`${member.fullName}: arg.rest() must be the last argument.`, entry);
  }
  const scope = state.scopeForSetUp(entry);
  const line = new Line(member, args, captureSite(entry, 1), scope, !scope && state.sharedThrough !== undefined);
  const lines = state.lines[member.index];
  if (lines) lines.push(line);
  else state.lines[member.index] = [line];
  connect(state, member);
  return new ExpectationBuilder(line);
}
