import type { MemberTable, MockSpec } from "../core/format.js";
import {
  type Member,
  type Members,
  omittedAdvice,
  readInitial,
  readMembers,
  runFor,
  zeroValue,
} from "../core/members.js";
import { asCallableMock, preparePrototype, setOwn, unsetProperty } from "../core/mock-object.js";
import { isVitestRunning } from "../core/runner.js";
import { misuse } from "../core/site.js";
import type { MockConstructor } from "../core/types.js";
import { nestedValue, registerMembers } from "./nested.js";

type Implementation = (...args: unknown[]) => unknown;

export interface SpySpec extends MockSpec {
  /** Makes the runner's own mock function. */
  readonly spy: (name: string, implementation: Implementation) => unknown;
  /** A method with no implementation returns its zero value, where it has one. */
  readonly stub?: true;
}

/** For generated files: the constructor of a mock whose methods are the runner's own mock functions. */
export function defineSpy<Key extends PropertyKey>(
  name: string,
  table: MemberTable<Key>,
  spec: SpySpec,
): MockConstructor {
  const prototype = {};
  let members: Members | undefined;
  function prepare(): Members {
    const read = readMembers(name, table, spec);
    preparePrototype(prototype, read, spec, (member) => unsetProperty(read, member, refusal(member)));
    return read;
  }
  function Spy(initial?: unknown): object {
    members ??= prepare();
    return makeSpy(members, spec, prototype, readInitial(members, initial));
  }
  registerMembers(Spy, () => members ?? readMembers(name, table, spec));
  return Object.assign(Spy, { prototype }) as unknown as MockConstructor;
}

function makeSpy(members: Members, spec: SpySpec, prototype: object, given: Map<string | symbol, unknown>): object {
  const { keyed, call, construct, typeName } = members;

  function implementationOf(member: Member): Implementation {
    const implementation = given.get(member.key) as Implementation | undefined;
    given.delete(member.key);
    if (implementation) return implementation;
    return spec.stub && member.spec.zero ? () => zeroValue(member, self) : refusal(member);
  }

  function makeCallable(onCall: Member, onNew: Member): object {
    const called = implementationOf(onCall);
    const constructed = onNew === onCall ? called : implementationOf(onNew);
    const spy = makeRunnerSpy(spec, typeName, function (this: unknown, ...args): unknown {
      // Jest answers `new` with a plain call on the new object.
      const isNew = new.target !== undefined || Object.getPrototypeOf(Object(this)) === spy.prototype;
      return isNew ? runFor(onNew, constructed, this, args) : runFor(onCall, called, this, args);
    });
    return asCallableMock(spy, members, prototype);
  }

  const own = call ?? construct;
  const self: object = own ? makeCallable(own, construct ?? own) : Object.create(prototype);
  for (const member of keyed) {
    const { key, spec: row } = member;
    if (member.kind === "method") {
      const isGiven = given.get(key) !== undefined;
      if (isGiven || !(row.optional || row.omitted))
        setOwn(self, key, makeRunnerSpy(spec, member.fullName, implementationOf(member)));
      else if (!row.optional) setOwn(self, key, refusal(member));
      given.delete(key);
    } else if (row.nested) {
      setOwn(self, key, nestedValue(member, given));
      given.delete(key);
    }
  }
  for (const [key, value] of given) setOwn(self, key, value);
  return self;
}

interface JestSpy extends Implementation {
  getMockImplementation?(): unknown;
  mockImplementation(implementation?: Implementation): unknown;
  mockName(name: string): unknown;
}

/**
 * A reset takes a Vitest spy back to its first implementation, but leaves a Jest spy with none, which would then
 * answer anything with `undefined`. So a Jest spy gets its own back at the next call.
 */
function makeRunnerSpy(spec: SpySpec, name: string, implementation: Implementation): Implementation {
  const spy = spec.spy(name, implementation) as JestSpy;
  if (!spy.getMockImplementation || isVitestRunning()) return spy;
  const { mockImplementation } = spy;
  // With no argument it means "do nothing", which must not read as a reset.
  spy.mockImplementation = (given = () => undefined) => mockImplementation(given);
  const restored = (): JestSpy => {
    if (spy.getMockImplementation?.()) return spy;
    mockImplementation(implementation);
    spy.mockName(name);
    return spy;
  };
  return new Proxy(spy, {
    apply: (_, self, args) => Reflect.apply(restored(), self, args),
    construct: (_, args, type) => Reflect.construct(restored(), args, type),
  });
}

function refusal(member: Member): () => never {
  return function refuse() {
    throw misuse(`${member.fullName} ${whyRefused(member)}`, refuse);
  };
}

function whyRefused(member: Member): string {
  if (member.spec.omitted) return `is not mocked. ${omittedAdvice(member)}`;
  if (member.kind === "property") return "was read, but never set. Assign it, or pass it to the mock's constructor.";
  const example = member.kind === "method" ? `{ ${member.name}: () => ... }` : "() => ...";
  return `has no implementation. Give it one with mockImplementation, or pass ${example} to the mock's constructor.`;
}
