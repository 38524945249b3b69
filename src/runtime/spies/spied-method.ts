import { invoke } from "../calls/invoke.js";
import { IDENTIFY } from "../core/brand.js";
import { globalState } from "../core/global-state.js";
import type { Member } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { sharedKey } from "../core/singletons.js";
import type { AnyFunction } from "../core/values.js";
import {
  type AnySpy,
  answerOnce,
  type Implementation,
  isChainable,
  type MakeSpy,
  resetSpy,
  restoreImplementation,
} from "./runner-spies.js";

/** On a method, the implementation that its spy has until a test gives it another. */
export const DEFAULT_IMPLEMENTATION = sharedKey("default-implementation");

/** What a spy answers when nothing was set up for a call. */
export interface Defaults {
  /** `entry` is the function that the user's code called. */
  unstubbed(member: Member, entry: AnyFunction): unknown;
  /** Comes before `unstubbed`, until the runner resets the spy and so leaves it with no implementation. */
  untilReset?: Implementation | undefined;
  /** The same, and no reset takes it away. */
  always?: Implementation;
  /** `unstubbed` also takes the place of an `undefined` that was set for one call. */
  fillsUndefined?: boolean;
  /** A spy that the test made, to be used in place of a new one. */
  spy?: AnySpy | undefined;
}

/** The call that is under way. */
interface Frame {
  readonly member: Member;
  readonly isNew: boolean;
  hasReachedSpy: boolean;
  otherwise: (() => unknown) | undefined;
}

/**
 * A runner's spy, behind a Proxy that sends each call through `invoke`. So an expectation sees the call whatever
 * `mockReturnValue` has set, and the runner's matchers see it whoever answers.
 */
export class SpiedMethod {
  readonly spy: AnySpy;
  /** What the test holds. */
  readonly method: object;
  private readonly defaultImplementation: Implementation;
  /** Jest's reset takes it from the spy. */
  private readonly name: string;
  private untilReset: Implementation | undefined;
  private frame: Frame | undefined;

  /** `onNew` is the member for a construction, where the mock has one apart from its call. */
  constructor(
    private readonly state: MockState,
    private readonly member: Member,
    makeSpy: MakeSpy,
    private readonly defaults: Defaults,
    onNew = member,
  ) {
    const spied = this;
    function defaultImplementation(this: unknown, ...args: unknown[]): unknown {
      const { frame } = spied;
      if (frame?.otherwise) return frame.otherwise();
      const given = spied.untilReset ?? defaults.always;
      return given ? Reflect.apply(given, this, args) : defaults.unstubbed(frame?.member ?? member, apply);
    }
    function apply(_: unknown, self: unknown, args: unknown[]): unknown {
      return self === IDENTIFY ? { state, member } : spied.call(member, self, args, false, apply);
    }
    function construct(_: unknown, args: unknown[]): object {
      return Object(spied.call(onNew, undefined, args, true, construct));
    }
    // Vitest 3 calls a spy after its implementation, and a snapshot shows that name.
    Object.defineProperty(defaultImplementation, "name", { value: defaults.untilReset?.name ?? "" });
    this.defaultImplementation = defaultImplementation;
    this.untilReset = defaults.untilReset;
    this.spy = defaults.spy ?? (makeSpy(member.fullName, defaultImplementation) as AnySpy);
    this.name = isChainable(this.spy) ? this.spy.getMockName() : member.fullName;
    this.method = new Proxy(this.spy, {
      apply,
      construct,
      get(spy, key, receiver) {
        // Jest's `whenCalledWith` keeps the present implementation for the calls that fit none of its cases.
        if (key === "whenCalledWith") spied.recoverFromReset();
        if (key === DEFAULT_IMPLEMENTATION) return defaultImplementation;
        return key === IDENTIFY || Reflect.get(spy, key, receiver);
      },
    });
  }

  /** Lets the spy answer. `otherwise` serves if the test has given the spy no implementation. */
  answer(self: unknown, args: unknown[], otherwise: (() => unknown) | undefined): unknown {
    const { spy, member, defaults, frame } = this;
    this.recoverFromReset();
    if (frame) Object.assign(frame, { hasReachedSpy: true, otherwise });
    const value = frame?.isNew ? Reflect.construct(spy, args) : Reflect.apply(spy, self, args);
    const isFilled = value === undefined && defaults.fillsUndefined && !otherwise && !this.hasImplementation();
    return isFilled ? defaults.unstubbed(member, this.answer) : value;
  }

  reset(): void {
    resetSpy(this.spy, this.defaultImplementation);
  }

  hasImplementation(): boolean {
    const present = isChainable(this.spy) && this.spy.getMockImplementation();
    return Boolean(present) && present !== this.defaultImplementation;
  }

  /** Has the spy record the call that is under way, and answer it with `answer`. */
  record(self: unknown, args: unknown[], answer: () => unknown): unknown {
    const { spy, frame } = this;
    if (!frame || frame.hasReachedSpy) return answer();
    frame.hasReachedSpy = true;
    let value: unknown;
    answerOnce(
      spy,
      () => {
        value = answer();
        return value;
      },
      () => (frame.isNew ? Reflect.construct(spy, args) : Reflect.apply(spy, self, args)),
    );
    return value;
  }

  /** Jest's reset leaves a spy with no implementation, which would answer anything with `undefined`. */
  private recoverFromReset(): void {
    if (restoreImplementation(this.spy, this.name, this.defaultImplementation)) this.untilReset = undefined;
  }

  private call(member: Member, self: unknown, args: unknown[], isNew: boolean, entry: AnyFunction): unknown {
    const outer = this.frame;
    // Matching or printing an argument is no call, so it must leave no trace on the spy.
    this.frame = { member, isNew, hasReachedSpy: globalState.isInspecting, otherwise: undefined };
    this.state.spies?.beforeCall();
    try {
      const value = invoke(this.state, member, self, args, entry);
      return this.record(self, args, () => value);
    } catch (error) {
      return this.record(self, args, () => {
        throw error;
      });
    } finally {
      this.frame = outer;
    }
  }
}
