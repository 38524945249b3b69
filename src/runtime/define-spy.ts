import { misuse } from "./failures/stack.js";
import type { MemberTable, MockSpec } from "./format.js";
import {
  type Member,
  type Members,
  omittedAdvice,
  readInitial,
  readMembers,
  runFor,
  setOwn,
  zeroValue,
} from "./members.js";
import type { MockConstructor } from "./types.js";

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
  let members: Members | undefined;
  return function Spy(initial?: unknown): object {
    members ??= readMembers(name, table, spec);
    return makeSpy(members, spec, readInitial(members, initial));
  } as unknown as MockConstructor;
}

function makeSpy(
  { keyed, call, construct, typeName }: Members,
  spec: SpySpec,
  given: Map<string | symbol, unknown>,
): object {
  function implementationOf(member: Member): Implementation {
    const implementation = given.get(member.key) as Implementation | undefined;
    given.delete(member.key);
    if (implementation) return implementation;
    return spec.stub && member.spec.zero ? () => zeroValue(member, self) : refusal(member);
  }

  function makeCallable(onCall: Member, onNew: Member): object {
    const called = implementationOf(onCall);
    const constructed = onNew === onCall ? called : implementationOf(onNew);
    return spec.spy(typeName, function (this: unknown, ...args) {
      return new.target ? runFor(onNew, constructed, this, args) : runFor(onCall, called, this, args);
    }) as object;
  }

  const own = call ?? construct;
  const self: object = own
    ? makeCallable(own, construct ?? own)
    : Object.create(spec.instanceOf?.prototype ?? Object.prototype);
  const unreadable: PropertyDescriptorMap = Object.create(null);
  for (const member of keyed) {
    const { key, spec: row } = member;
    if (member.kind === "method") {
      const isGiven = given.get(key) !== undefined;
      if (isGiven || !(row.optional || row.omitted))
        setOwn(self, key, spec.spy(member.fullName, implementationOf(member)));
      else if (!row.optional) setOwn(self, key, refusal(member));
      given.delete(key);
    } else if (row.nested) {
      if (!given.has(key)) setOwn(self, key, new row.nested());
    } else if (!row.optional && typeof key === "string" && key !== "constructor") {
      unreadable[key] = {
        get: refusal(member),
        set(value) {
          setOwn(this, key, value);
        },
      };
    }
  }
  // On a prototype, where printing does not read them.
  if (Object.keys(unreadable).length > 0)
    Object.setPrototypeOf(self, Object.create(Object.getPrototypeOf(self), unreadable));
  for (const [key, value] of given) setOwn(self, key, value);
  return self;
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
