// The `func` style. Its files import no library: the build copies this code, and what it imports, into their template.
// So it must compile in any project: under the strictest flags, with `target: es5` and `lib: es2015`.

import { isLifeCycleHook, prepareConstructor } from "../core/containers.js";
import type { MemberTable, MockSpec } from "../core/format.js";
import { type Member, type Members, readInitial, readMembers, runFor, zeroValue } from "../core/members.js";
import { asCallableMock, preparePrototype, setOwn, unsetProperty } from "../core/mock-object.js";
import { isPrintHook, printedMock } from "../core/print-hooks.js";

/** Every object has a `toString` and the like, so those must fit too. */
export type FuncInitial<T, Inherited = typeof Object.prototype> = {
  [K in keyof T]?: T[K] | Inherited[K & keyof Inherited];
};

interface FuncSpec extends MockSpec {
  /** A method with no function returns its zero value, where it has one. */
  readonly stub?: true;
}

const funcControls = new WeakMap<object, { with(changes: object): object; reset(): void }>();

/** `table` has one entry for each key of the mocked type, so a stale mock does not compile. */
export function defineFuncMock<Key extends string | number | symbol>(
  name: string,
  table: MemberTable<Key>,
  spec: FuncSpec = {},
): new (
  initial?: object,
) => never {
  const members = readMembers(name, table, spec);
  Mock.prototype = {};
  prepareConstructor(Mock, name, table, spec);
  preparePrototype(Mock.prototype, members, spec, (member) =>
    unsetProperty(members, member, () => refuseUse(member, "was read, but never set")),
  );
  function Mock(initial?: object): object {
    return makeFuncMock(members, spec, Mock.prototype, [initial]);
  }
  return Mock as never;
}

function refuseUse({ fullName, kind, spec }: Member, fault: string): never {
  const label = kind === "call" || kind === "construct" ? `${fullName}()` : fullName;
  throw new Error(`${label} ${spec.omitted ? "is left out by the `members` setting" : fault}`);
}

function makeFuncMock(members: Members, spec: FuncSpec, prototype: object, initials: unknown[]): object {
  const { keyed, call, construct } = members;
  const methods = new Map<string | symbol, Member>();
  for (const member of keyed) if (member.kind === "method") methods.set(member.key, member);
  for (const member of [call, construct]) if (member) methods.set(member.key, member);
  const nested = keyed.filter((member) => member.spec.nested);

  const calls: { [key: string | symbol]: unknown[][] } = {};
  const answer = (member: Member, self: unknown, args: unknown[]): unknown => {
    if (!impl[member.key] && isPrintHook(member, args)) return printedMock(members.typeName);
    if (!member.spec.omitted) calls[member.key]?.push(args);
    if (impl[member.key]) return runFor(member, impl[member.key], self ?? mock, args);
    if ((spec.stub && member.spec.zero) || isLifeCycleHook(member)) return zeroValue(member, mock);
    return refuseUse(member, "was called, but has no function");
  };
  function callable(this: unknown, ...args: unknown[]): unknown {
    const member = new.target ? construct : call;
    if (member) return answer(member, this, args);
    throw new Error(`${members.typeName} must be called ${new.target ? "without" : "with"} \`new\`.`);
  }
  const mock = call || construct ? asCallableMock(callable, members, prototype) : Object.create(prototype);

  const addMethod = (member: Member): void =>
    setOwn(mock, member.key, function (this: unknown, ...args: unknown[]) {
      return answer(member, this, args);
    });
  // An optional method is on the mock only while it has a function.
  const follow = (key: string | symbol): true => {
    const member = methods.get(key);
    if (member?.spec.optional && impl[key]) addMethod(member);
    else if (member?.spec.optional) delete mock[key];
    return true;
  };
  const impl = new Proxy(Object.create(null), {
    set: (target, key, value) => Reflect.set(target, key, value) && follow(key),
    deleteProperty: (target, key) => delete target[key] && follow(key),
  });

  const control = {
    impl,
    calls,
    with(changes: object): object {
      const state = Object.assign(Object.create(null), mock);
      methods.forEach((_member, key) => void delete state[key]);
      for (const { key } of nested) state[key] = funcControls.get(state[key])?.with({}) ?? state[key];
      return makeFuncMock(members, spec, prototype, [Object.assign(state, impl), changes]);
    },
    reset(): void {
      methods.forEach((member, key) => void (member.spec.omitted || setOwn(calls, key, [])));
      for (const { key } of nested) funcControls.get(mock[key])?.reset();
    },
  };
  funcControls.set(mock, control);
  Object.defineProperty(mock, spec.accessor ?? "mock", { value: control });

  for (const member of keyed) {
    if (member.kind === "method" && !member.spec.optional) addMethod(member);
    else if (member.spec.nested) setOwn(mock, member.key, new member.spec.nested());
  }
  control.reset();
  for (const initial of initials) {
    readInitial(members, initial).forEach((value, key) => {
      if (methods.has(key)) impl[key] = value;
      else setOwn(mock, key, value);
    });
  }
  return mock;
}
