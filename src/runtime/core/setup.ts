import type { Call } from "./call.js";
import type { TakenRoute } from "./chain.js";
import type { ChainRecord, ExpectationRecord } from "./expectation-record.js";
import { holderIn, type Member } from "./members.js";
import type { StubRecord } from "./response.js";
import type { Site } from "./site.js";
import { NONE } from "./values.js";

/** Which of a mock's methods a setting is for. */
export type Selection = "all" | readonly Member[];

export function covers(selection: Selection, member: Member): boolean {
  return selection === "all" || selection.includes(member);
}

/** What answers for a member that has no expectation and no stub. `reset` keeps these. */
interface FallbackSettings {
  /** A function from `initial`, or a property's value while its reads are expected. */
  readonly given?: ReadonlyMap<Member, unknown>;
  /** What `delegate` was given. */
  readonly real?: object;
  /** For an assertion that fails in one of its methods. */
  readonly delegatedAt?: Site;
  readonly lenient: Selection;
  /** Those of the lenient methods that answer where there is no zero value. */
  readonly placeholders: Selection;
  /** The values that a lenient mock's properties have got from the project's defaults, so that each read gives the same. */
  readonly madeByDefault?: ReadonlyMap<Member, unknown>;
}

const STRICT: FallbackSettings = { lenient: NONE, placeholders: NONE };

/** All that a test has set on a mock, with the calls that it then got. To undo a set-up, the mock is given another. */
export class Setup {
  /** By the index of the member. */
  expectations: (ExpectationRecord[] | undefined)[] = [];
  chains: ChainRecord[] = [];
  stubs: ReadonlyMap<Member, StubRecord> | undefined = undefined;
  calls: Call[] = [];
  routes: TakenRoute[] = [];
  /** A shared mock may have been called before the test began. */
  private callsBeforeTest = 0;

  constructor(public fallbacks: FallbackSettings = STRICT) {}

  setFallbacks(changes: Partial<FallbackSettings>): void {
    this.fallbacks = { ...this.fallbacks, ...changes };
  }

  give(member: Member, value: unknown): void {
    this.setFallbacks({ given: new Map(this.fallbacks.given).set(member, value) });
  }

  /** Whether the member has an expectation, a chain or a given value. */
  has(member: Member): boolean {
    if (this.expectations[member.index] || this.fallbacks.given?.has(member)) return true;
    return this.chains.some((each) => each.member === member);
  }

  /** Whether `delegate` was given an object that has this property. */
  delegates(member: Member): boolean {
    const { real } = this.fallbacks;
    return real !== undefined && member.key in holderIn(real, member);
  }

  callsOf(member: Member): Call[] {
    return this.calls.filter((call) => call.member === member);
  }

  callsOfThisTest(): Call[] {
    return this.calls.slice(this.callsBeforeTest);
  }

  allExpectations(): ExpectationRecord[] {
    // It runs for each mock as its test ends, and `flatMap` is several times as slow.
    const all: ExpectationRecord[] = [];
    for (const list of [...this.expectations, this.chains]) if (list) for (const each of list) all.push(each);
    return all;
  }

  /** A test begins. Returns what gives the set-up back as it is now. */
  checkpoint(): () => Setup {
    const copy = Object.assign(new Setup(), this, {
      expectations: this.expectations.map((each) => each?.slice()),
      chains: [...this.chains],
      calls: [...this.calls],
      routes: [...this.routes],
    });
    this.callsBeforeTest = this.calls.length;
    // A test may hold an expectation or a stub, so those stay the same objects. One that a parent test set keeps the
    // calls that its subtests make.
    const records = [
      ...this.allExpectations().map((each) => [each, each.isDefault ? { ...each } : { isForgotten: false }] as const),
      ...[...(this.stubs?.values() ?? [])].map((stub) => [stub, { ...stub }] as const),
    ];
    return () => {
      for (const [record, fields] of records) Object.assign(record, fields);
      return copy;
    };
  }
}
