import { keepingAssertions } from "../answers/callbacks.js";
import { clearSetup, disconnect } from "../calls/connect.js";
import type { Invocation } from "../core/call.js";
import type { Member, Members } from "../core/members.js";
import { MockState, type Ownership, type Spies } from "../core/mock-state.js";
import { CONCURRENT, type Runner } from "../core/runner.js";
import type { TestRun } from "../core/test-run.js";
import type { MockOptions } from "../core/types.js";
import type { AnyFunction } from "../core/values.js";
import { concurrencyError, findOwnership } from "../runners/ownership.js";
import type { MakeSpy } from "./runner-spies.js";
import { type Defaults, SpiedMethod } from "./spied-method.js";

/** A runner's own spies can be made and called anywhere, so these can too. Only a set-up needs to know its test. */
export function findSpyOwnership(
  name: string,
  runner: Runner | undefined,
  options: MockOptions | undefined,
  entry: AnyFunction,
): Ownership {
  const isConcurrent = runner && options?.test === undefined && runner.current() === CONCURRENT;
  return isConcurrent ? { runner } : findOwnership(name, runner, options, entry);
}

/** The state of a mock whose methods are the runner's own spies. */
export abstract class SpyState extends MockState implements Spies {
  private readonly methods = new Map<Member, SpiedMethod>();

  constructor(
    members: Members,
    accessor: string,
    ownership: Ownership,
    protected readonly makeSpy: MakeSpy,
  ) {
    super(members, accessor, ownership);
    this.spies = this;
  }

  abstract readonly isLoose: boolean;

  abstract methodFor(member: Member): object;

  abstract hasDefault(member: Member): boolean;

  /** What a property that was never set gives. */
  protected abstract unsetProperty(member: Member, entry: AnyFunction): unknown;

  answer({ member, self, args, entry }: Invocation, otherwise?: () => unknown): unknown {
    const method = this.methods.get(member);
    if (!method) return otherwise ? otherwise() : this.unsetProperty(member, entry);
    return keepingAssertions(this, this.isLoose ? undefined : this.madeAt, () => method.answer(self, args, otherwise));
  }

  recordCall({ member, self, args }: Invocation, answer: () => unknown): unknown {
    const method = this.methods.get(member);
    return method ? method.record(self, args, answer) : answer();
  }

  hasImplementation(member: Member): boolean {
    return this.methods.get(member)?.hasImplementation() === true;
  }

  resetAll(): void {
    for (const method of this.methods.values()) method.reset();
  }

  /** A mock that outlives its test passes to the one that uses it next, with none of the first one's set-up. */
  beforeCall(): void {
    const { owner, runner } = this;
    if (!runner || this.sharedThrough || (owner && !owner.isOver)) return;
    if (owner) clearSetup(this);
    const test = runner.current();
    this.owner = test === CONCURRENT ? undefined : test;
    this.owner?.mocks.push(this);
  }

  override currentTest(): TestRun | undefined {
    this.beforeCall();
    return super.currentTest();
  }

  override testForSetUp(entry: AnyFunction): TestRun | undefined {
    this.beforeCall();
    const { owner, sharedThrough, runner, members } = this;
    const isLost = !owner && !sharedThrough && !runner?.hasNoContexts && runner?.current() === CONCURRENT;
    if (isLost) throw concurrencyError(members.typeName, runner, entry);
    return super.testForSetUp(entry);
  }

  /** What a test assigns to a shared mock stays, as what it sets on a spy does. Only expectations are taken back. */
  protected override propertiesCheckpoint(): () => void {
    const standing = new Set(this.setup.allExpectations().map(({ member }) => member));
    return () => {
      for (const { member } of this.setup.allExpectations()) if (!standing.has(member)) disconnect(this, member);
    };
  }

  spyOn(member: Member, defaults: Defaults, onNew = member): SpiedMethod {
    const method = new SpiedMethod(this, member, this.makeSpy, defaults, onNew);
    this.methods.set(member, method).set(onNew, method);
    return method;
  }
}
