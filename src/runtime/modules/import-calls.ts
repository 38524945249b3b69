// The code under test is imported once, before any test has set anything up. So a call that it makes then gets a
// stand-in, and is made again in each test that needs its answer.

import { failUse } from "../answers/placeholder.js";
import { FALLBACKS } from "../calls/fallbacks.js";
import { invoke } from "../calls/invoke.js";
import { resolve } from "../calls/resolve.js";
import type { Invocation } from "../core/call.js";
import type { ModuleSpec } from "../core/format.js";
import type { Member } from "../core/members.js";
import type { ImportCalls, MockState } from "../core/mock-state.js";
import { captureSite, placeOf } from "../core/site.js";
import { ignoreRejection } from "../core/values.js";
import { printCall } from "../failures/wording.js";
import { print } from "../matching/print.js";
import { Deferred, isEffect, isExpected, type Step } from "./deferred.js";
import { type Importing, SET_IT_EARLIER, type StandInKind, standInFor } from "./stand-in.js";

export class DeferredImports implements ImportCalls, Importing {
  readonly primitives: readonly string[];
  private deferred: { readonly call: Invocation; readonly result: Deferred }[] = [];
  private hasSeenTest = false;

  constructor(
    private readonly module: MockState,
    private readonly spec: ModuleSpec,
  ) {
    this.primitives = spec.primitives ?? [];
  }

  isOpen(): boolean {
    this.hasSeenTest ||= this.module.sharedThrough?.current() !== undefined;
    return !this.hasSeenTest;
  }

  /** The test file has ended, in a process that goes on to others. */
  forget(): void {
    this.deferred = [];
  }

  canDefer({ member, importedAt }: Invocation): boolean {
    return !importedAt && this.isOpen() && this.canWait(member);
  }

  /** Whether the code can go on without the member's answer. */
  canWait(member: Member): boolean {
    return !member.spec.omitted && (isEffect(member) || this.kindOf(member) !== undefined);
  }

  defer({ state, member, self, args, entry }: Invocation): unknown {
    const site = captureSite(entry);
    const call = { state, member, self, args, entry, importedAt: site };
    const assigned = (): PropertyDescriptor | undefined => {
      const own = member.kind === "property" ? Object.getOwnPropertyDescriptor(state.mock, member.key) : undefined;
      return own && "value" in own ? own : undefined;
    };
    const step: Step = {
      label: printCall(member.fullName, member, args),
      site,
      invocation: () => call,
      isSetUp: () => assigned() !== undefined || resolve(call).by !== "nothing",
      take: () => (assigned() ?? { value: ignoreRejection(invoke(state, member, self, args, entry, site)) }).value,
    };
    const result = new Deferred(state, step, undefined, (later, value) => this.refusePrimitive(later, value));
    this.deferred.push({ call, result });
    const kind = this.kindOf(member);
    return kind && standInFor(result, kind, this);
  }

  hasDeferred({ args }: Invocation): boolean {
    return this.deferred.some(({ call }) => call.args === args);
  }

  makeDueCalls(state: MockState): void {
    this.hasSeenTest = true;
    for (const { call, result } of this.deferred) {
      if (call.state !== state || result.isDone() || !isDue(call, result)) continue;
      try {
        result.value();
      } catch {
        // A mock has recorded its own failure, and any other error is an answer that the test gave.
      }
    }
  }

  adviceOn({ member, importedAt }: Invocation): string[] | undefined {
    const { kind, fullName, spec } = member;
    if (!importedAt && this.isOpen())
      return ["It came on import, and the code needs its value at once.", SET_IT_EARLIER];
    if (kind === "property") return [`${member.name} was never set. Assign it: ${fullName} = ...`];
    if (!importedAt) return undefined;
    const stub = `stub(${fullName.replace(/^new /, "")})`;
    return isEffect(member)
      ? [`Expect it in the test, or allow it with ${stub} at the top of the test file.`]
      : [`Set it up in the test, as in ${stub}.${spec.async ? "resolves" : "returns"}(...).`];
  }

  private kindOf(member: Member): StandInKind | undefined {
    if (member.kind === "construct") return "object";
    const { objects, functions } = this.spec;
    const path = member.fullName.slice(this.module.members.typeName.length + 1) || "()";
    const kind = objects?.includes(path) ? "object" : functions?.includes(path) ? "function" : undefined;
    if (!member.spec.async) return kind;
    return kind ? "promise" : isEffect(member) ? "void-promise" : "primitive-promise";
  }

  /** The code may have tested the stand-in with `if` or `===`, which no object can see. */
  private refusePrimitive({ label, site }: Step, value: unknown): never {
    const advice = (): string[] => [`The code got an object for it on import, at ${placeOf(site)}.`, SET_IT_EARLIER];
    const heading = `Unexpected value of ${label}: ${print(value)} comes too late`;
    throw failUse({ state: this.module, advice }, heading, this.refusePrimitive);
  }
}

/** Whether a call whose result the test has not used counts in that test all the same. */
function isDue(call: Invocation, result: Deferred): boolean {
  if (isExpected(call)) return true;
  // What the code did with the result may be expected of it. A delegated call is left, since it would do real work.
  if (result.canStart()) return resolve(call).by !== "fallback" && result.next.length > 0;
  return isEffect(call.member) && !FALLBACKS.some((each) => each.name && each.applies(call));
}
