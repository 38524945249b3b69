import type { SpySpec } from "../core/format.js";
import { type Member, omittedAdvice, zeroValue } from "../core/members.js";
import type { Ownership } from "../core/mock-state.js";
import type { Runner } from "../core/runner.js";
import { misuse } from "../core/site.js";
import type { DefineMock } from "../core/types.js";
import type { AnyFunction } from "../core/values.js";
import { keepReturnedPromises, tellIdleFromReset } from "../spies/runner-spies.js";
import { findSpyOwnership, SpyState } from "../spies/spy-state.js";
import { type Blueprint, build, mockDefiner } from "./expect.js";

/** A mock with `EXPECT()`, whose methods are the runner's own mock functions. */
export function spyDefiner(runner?: Runner): DefineMock {
  return mockDefiner(runner, {
    functionPrototype: Function.prototype,
    findOwnership: findSpyOwnership,
    makeState: (blueprint, ownership) => new StrictState(blueprint, ownership),
    build,
  });
}

/** A member that nobody has set up throws. The test does not fail if its code catches that, as with any spy. */
class StrictState extends SpyState {
  readonly isLoose = false;
  private readonly givesZeros: boolean;

  constructor({ members, accessor }: Blueprint, ownership: Ownership) {
    const spec = members.spec as SpySpec;
    super(members, accessor, ownership, spec.spy);
    this.givesZeros = spec.stub === true;
  }

  methodFor(member: Member): object {
    const unstubbed = (called: Member, entry: AnyFunction): unknown =>
      this.hasDefault(called) ? zeroValue(called, this.mock) : refuse(called, entry);
    const onNew = member.kind === "call" ? this.members.construct : undefined;
    const { spy, method } = this.spyOn(member, { unstubbed }, onNew);
    tellIdleFromReset(spy);
    keepReturnedPromises(spy);
    return method;
  }

  hasDefault({ spec }: Member): boolean {
    return this.givesZeros && spec.zero !== undefined;
  }

  protected unsetProperty(member: Member, entry: AnyFunction): never {
    return refuse(member, entry);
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
