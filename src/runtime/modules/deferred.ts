// What the code under test did while it was imported is done again in each test, with that test's set-up.

import { invoke } from "../calls/invoke.js";
import { resolve } from "../calls/resolve.js";
import { hasLabel, methodOf } from "../core/brand.js";
import type { Invocation } from "../core/call.js";
import { withInspecting } from "../core/global-state.js";
import type { Member } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import type { Site } from "../core/site.js";
import { type AnyFunction, ignoreRejection, isObject } from "../core/values.js";
import { claims } from "../expectations/choose.js";

/** A call of the module's mock, or a step from its result. `base` is the result of the step before. */
export interface Step {
  /** As the code wrote it: `new queueModule.Queue("jobs").push`. */
  readonly label: string;
  readonly site: Site;
  /** Whether the test's set-up decides it: it answers the step, or refuses it. */
  isSetUp(base: unknown): boolean;
  take(base: unknown): unknown;
  /** It gives a promise that resolves as `base` does. */
  readonly passesOn?: true;
  /** For a call of a mock, that call. */
  invocation?(base: unknown): Invocation | undefined;
}

interface Outcome {
  readonly value: unknown;
  /** What `resolves` was given, which the promise would give up only later. */
  readonly promised: { readonly value: unknown } | undefined;
}

/** The result of a step, which is worked out at most once in each test. */
export class Deferred {
  readonly next: Deferred[] = [];
  private readonly outcomes = new WeakMap<object, Outcome | { readonly error: unknown }>();

  constructor(
    readonly state: MockState,
    readonly step: Step,
    private readonly previous?: Deferred,
    /** Told of each result that comes out as no object. */
    private readonly onPrimitive: (step: Step, value: unknown) => void = previous?.onPrimitive ?? (() => {}),
  ) {
    previous?.next.push(this);
  }

  isDone(): boolean {
    return this.outcomes.has(this.period());
  }

  /** Whether the set-up answers the first step, so that the others can be tried. */
  canStart(): boolean {
    return this.previous ? this.previous.canStart() : this.isDone() || this.step.isSetUp(undefined);
  }

  value(): unknown {
    return this.outcome().value;
  }

  read(key: string | symbol, label: string, site: Site): Deferred {
    const take = (base: unknown): unknown => Reflect.get(Object(base), key);
    return this.after({ label, site, take, isSetUp: (base) => withInspecting(true, () => take(base)) !== undefined });
  }

  write(key: string | symbol, value: unknown, label: string, site: Site): void {
    this.after({ label, site, isSetUp: () => true, take: (base) => void Reflect.set(Object(base), key, value) });
  }

  call(args: unknown[], isNew: boolean, label: string, site: Site, entry: AnyFunction): Deferred {
    const invocation = (base: unknown): Invocation | undefined => {
      const method = methodOf(base);
      const member = isNew ? method?.state.members.construct : method?.member;
      return method && member && { state: method.state, member, self: undefined, args, entry };
    };
    return this.after({
      label,
      site,
      invocation,
      isSetUp(base) {
        const call = invocation(base);
        if (!call) return typeof base === "function";
        return resolve(call).by !== "nothing" || isExpected(call) || isEffect(call.member);
      },
      take: (base) => {
        const [call, self] = [invocation(base), this.previous?.value()];
        // The stack no longer holds the line that made the call, so a failure is told of it.
        if (call && resolve(call).by === "nothing" && !call.state.spies)
          return invoke(call.state, call.member, self, args, entry, site);
        return ignoreRejection(
          isNew ? Reflect.construct(base as AnyFunction, args) : Reflect.apply(base as AnyFunction, self, args),
        );
      },
    });
  }

  /** `catch` or `finally`. */
  handled(key: "catch" | "finally", handler: unknown, label: string, site: Site): Deferred {
    const take = (base: unknown): unknown => ignoreRejection(Promise.resolve(base)[key as "catch"](handler as never));
    return this.after({ label, site, take, isSetUp: () => true, passesOn: true });
  }

  /** `refuse` is for a promise whose value cannot be had at once. */
  awaited(label: string, site: Site, refuse: () => never): Deferred {
    const isKnown = (base: unknown): boolean =>
      this.outcome().promised !== undefined || typeof Object(base).then !== "function";
    return this.after({
      label,
      site,
      isSetUp: isKnown,
      take: (base) => (isKnown(base) ? (this.outcome().promised ?? { value: base }).value : refuse()),
    });
  }

  private after(step: Step): Deferred {
    return new Deferred(this.state, step, this);
  }

  private period(): object {
    return this.state.currentTest() ?? this.state;
  }

  private outcome(): Outcome {
    const base = this.previous?.value();
    const known = this.outcomes.get(this.period());
    if (known && "error" in known) throw known.error;
    if (known) return known;
    return withInspecting(false, () => {
      const promised = this.step.passesOn
        ? this.previous?.outcome().promised
        : promisedTo(this.step.invocation?.(base));
      const outcome = { value: this.take(base), promised };
      this.outcomes.set(this.period(), outcome);
      if (outcome.value !== undefined && !isObject(outcome.value)) this.onPrimitive(this.step, outcome.value);
      this.catchUp(outcome.value);
      return outcome;
    });
  }

  private take(base: unknown): unknown {
    try {
      return this.step.take(base);
    } catch (error) {
      this.outcomes.set(this.period(), { error });
      throw error;
    }
  }

  /** Takes the steps that follow, as `queue.on("error", log)`. One that has a result and no answer waits until that is used. */
  private catchUp(value: unknown): void {
    if (!isObject(value) || hasLabel(value)) return;
    for (const each of this.next) if (each.step.isSetUp(value)) each.value();
  }
}

/** It gives nothing, so the call itself is all that the code wanted of it. */
export function isEffect({ spec }: Member): boolean {
  return spec.zero === "void";
}

/** Whether an expectation forbids the call, or still wants one like it. */
export function isExpected({ state, member, args }: Invocation): boolean {
  const expectations = state.setup.expectations[member.index] ?? [];
  return expectations.some((each) => (each.count.max === 0 || !each.isSatisfied()) && claims(each, args));
}

function promisedTo(call: Invocation | undefined): Outcome["promised"] {
  const resolution = call && resolve(call);
  const response =
    resolution?.by === "stub"
      ? resolution.stub.next()
      : resolution?.by === "expectation"
        ? resolution.choice.expectation.response
        : undefined;
  return response?.answer?.kind === "resolves" ? response.answer : undefined;
}
