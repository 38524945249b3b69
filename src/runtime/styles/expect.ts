import { makeLenient } from "../calls/connect.js";
import { expecterMaker } from "../calls/expecter.js";
import { addMethod, makeCallable, makeMethod } from "../calls/methods.js";
import { propertyAccessor } from "../calls/properties.js";
import { installSpyProtocol } from "../calls/spy-protocol.js";
import { METHOD_PROTOTYPE, STATE, stateOf } from "../core/brand.js";
import { prepareConstructor } from "../core/containers.js";
import { callbackFormOf, type Member, type Members, readMembers } from "../core/members.js";
import { preparePrototype, setOwn } from "../core/mock-object.js";
import { MockState, type Ownership } from "../core/mock-state.js";
import type { Runner } from "../core/runner.js";
import type { Selection } from "../core/setup.js";
import { callerSite } from "../core/site.js";
import type { DefineMock, MockConstructor, MockOptions } from "../core/types.js";
import { share } from "../lifecycle/sharing.js";
import { findOwnership } from "../runners/ownership.js";
import { applyInitial, readInitial } from "./initial.js";
import { nestedValue, registerMembers } from "./nested.js";

/** What all the mocks of one type have in common. It is worked out for the first, so importing a mock costs nothing. */
export interface Blueprint {
  readonly members: Members;
  readonly byKey: ReadonlyMap<string | symbol, Member>;
  readonly makeExpecter: (state: MockState) => object;
  readonly accessor: string;
  /** Makes an empty object with the mocks' prototype. Engines add many keys quickest to one that `new` made. */
  readonly Blank: new () => object;
  /** The methods that every mock has, and whether plain assignment can add each, which is the quick way. */
  readonly methods: readonly { readonly member: Member; readonly isAssignable: boolean }[];
  readonly nested: readonly Member[];
  readonly lenient: Selection | undefined;
}

/** The steps in which the mocks that have `EXPECT()` differ from style to style. */
interface Style {
  /** What the mock of a callable type inherits. */
  readonly functionPrototype: object;
  readonly findOwnership: typeof findOwnership;
  makeState(blueprint: Blueprint, ownership: Ownership): MockState;
  readonly build: typeof build;
}

const EXPECT: Style = {
  functionPrototype: METHOD_PROTOTYPE,
  findOwnership,
  makeState: ({ members, accessor }, ownership) => new MockState(members, accessor, ownership),
  build,
};

/** With no runner, a mock is verified by `verify`, or with the test that its options name. */
export function mockDefiner(runner?: Runner, style = EXPECT): DefineMock {
  return (name, table, spec = {}) => {
    let prepared: Blueprint | undefined;
    const prepare = (): Blueprint => {
      prepared ??= makeBlueprint(readMembers(name, table, spec), Mock.prototype, style);
      return prepared;
    };
    function Mock(initial?: unknown, options?: MockOptions): object {
      const blueprint = prepare();
      const state = style.makeState(blueprint, style.findOwnership(name, runner, options, Mock));
      if (state.owner || state.sharedThrough || initial !== undefined) state.madeAt = callerSite();
      style.build(state, blueprint, initial, options);
      state.owner?.mocks.push(state);
      if (state.sharedThrough) share(state);
      return state.mock;
    }
    registerMembers(Mock, () => prepare().members);
    prepareConstructor(Mock, name, table, spec);
    return Mock as unknown as MockConstructor;
  };
}

function makeBlueprint(members: Members, prototype: object, style: Style): Blueprint {
  const { spec } = members;
  installSpyProtocol();
  const accessor = spec.accessor ?? "EXPECT";
  preparePrototype(prototype, members, propertyAccessor, style.functionPrototype);
  const makeExpecter = expecterMaker(members);
  Object.defineProperty(prototype, accessor, {
    get() {
      const state = this[STATE]?.();
      return state && (() => makeExpecter(state));
    },
  });
  const methods = members.keyed
    .filter(({ kind, spec }) => kind === "method" && !spec.optional)
    .map((member) => ({ member, isAssignable: !(member.key in prototype) && !callbackFormOf(members, member) }));
  const Blank = Object.assign(function Blank() {}, { prototype }) as unknown as Blueprint["Blank"];
  const { lenient: named } = spec;
  const lenient = named === true ? "all" : named && members.keyed.filter(({ key }) => named.includes(key));
  const nested = members.keyed.filter((member) => member.spec.nested);
  const byKey = new Map(members.keyed.map((member) => [member.key, member]));
  return { members, byKey, makeExpecter, accessor, Blank, methods, nested, lenient };
}

export function build(
  state: MockState,
  blueprint: Blueprint,
  initial: unknown,
  options: MockOptions | undefined,
): void {
  const { members, Blank } = blueprint;
  const isCallable = members.call || members.construct;
  const mock = isCallable ? makeCallable(state, Blank.prototype) : new Blank();
  state.mock = mock;
  Object.defineProperty(mock, STATE, { value: () => state });
  for (const { member, isAssignable } of blueprint.methods) {
    if (isAssignable) (mock as Record<PropertyKey, unknown>)[member.key] = makeMethod(state, member);
    else addMethod(mock, state, member);
  }
  const given = initial === undefined ? undefined : readInitial(members, initial);
  for (const member of blueprint.nested) {
    const { key } = member;
    const child = nestedValue(member, given, options);
    const childState = stateOf(child);
    if (childState && child !== given?.get(key)) for (const each of childState.family()) each.madeAt = state.madeAt;
    if (childState) state.nested = [...state.nested, { key, state: childState }];
    setOwn(mock, key, child);
    given?.delete(key);
  }
  if (blueprint.lenient) makeLenient(state, blueprint.lenient, true);
  if (given?.size) applyInitial(state, given);
}
