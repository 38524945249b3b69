import { answerToPrinter } from "../calls/onlookers.js";
import { isChainable, tellIdleFromReset } from "../calls/runner-spies.js";
import { isLifeCycleHook } from "../core/containers.js";
import type { SpySpec } from "../core/format.js";
import type { AnyFunction } from "../core/global-state.js";
import { type Member, omittedAdvice, zeroValue } from "../core/members.js";
import type { Ownership } from "../core/mock-state.js";
import { IS_BUN, isVitestRunning, type Runner } from "../core/runner.js";
import { misuse } from "../core/site.js";
import type { DefineMock, DefineSpyMock } from "../core/types.js";
import { type Blueprint, build, mockDefiner } from "./expect.js";
import { findSpyOwnership, SpyState } from "./spy-state.js";

/** A mock with `EXPECT()`, whose methods are the runner's own mock functions. */
export function spyDefiner(runner?: Runner): DefineMock {
  return mockDefiner(runner, {
    functionPrototype: Function.prototype,
    findOwnership: findSpyOwnership,
    makeState: (blueprint, ownership) => new StrictState(blueprint, ownership),
    build,
  });
}

/** For files of the first release, whose mocks have no `EXPECT()` in their types and belong to no test. */
export const defineSpy: DefineSpyMock = spyDefiner();

/** A member that nobody has set up throws. The test does not fail if its code catches that, as with any spy. */
class StrictState extends SpyState {
  private readonly givesZeros: boolean;

  constructor({ members, accessor, spec }: Blueprint, ownership: Ownership) {
    super(members, accessor, ownership, (spec as SpySpec).spy);
    this.givesZeros = (spec as SpySpec).stub === true;
  }

  methodFor(member: Member): object {
    const unstubbed = (called: Member, entry: AnyFunction, args: unknown[]): unknown =>
      (this.givesZeros && called.spec.zero) || isLifeCycleHook(called)
        ? zeroValue(called, this.mock)
        : (answerToPrinter(this.members.typeName, called, args, entry) ?? refuse(called, entry)).value;
    const onNew = member.kind === "call" ? this.members.construct : undefined;
    const { spy, method } = this.spyOn(member, { unstubbed }, onNew);
    tellIdleFromReset(spy);
    // Bun's matchers take no Proxy of a spy. Only a file of the first release gets here with one of Bun's.
    return IS_BUN && isChainable(spy) && !isVitestRunning() ? spy : method;
  }

  protected unsetProperty(member: Member, entry: AnyFunction): unknown {
    return (answerToPrinter(this.members.typeName, member, [], entry) ?? refuse(member, entry)).value;
  }
}

function refuse(member: Member, entry: AnyFunction): never {
  throw misuse(`${member.fullName} ${whyRefused(member)}`, entry);
}

function whyRefused(member: Member): string {
  if (member.spec.omitted) return `is not mocked. ${omittedAdvice(member)}`;
  if (member.kind === "property") return "was read, but never set. Assign it, or pass it to the mock's constructor.";
  const example = member.kind === "method" ? `{ ${member.name}: () => ... }` : "() => ...";
  return `has no implementation. Give it one with mockImplementation, or pass ${example} to the mock's constructor.`;
}
