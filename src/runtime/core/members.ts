import type { MemberSpec, MockSpec } from "./format.js";
import { isObject } from "./values.js";

/** One entry of a generated table, with what follows from it. */
export interface Member {
  readonly index: number;
  /** `"()"` for a call of the mock itself, and `"new()"` for a construction. */
  readonly key: string | symbol;
  readonly kind: "method" | "property" | "call" | "construct";
  /** `save`, `realpath.native`, or the type's name for a call of the mock itself. */
  readonly name: string;
  /** `UserRepository.save` */
  readonly fullName: string;
  readonly params: readonly string[];
  /** Arguments past this many are ignored. */
  readonly arity: number;
  readonly spec: MemberSpec;
  /** The method that has it, as `realpath` has `native`. Absent for a member of the mock itself. */
  readonly holder?: Member | undefined;
  /** The properties of a method that has some. */
  readonly own?: readonly Member[];
}

/** The members of one mocked type. */
export interface Members {
  readonly typeName: string;
  /** Those with a key of their own. */
  readonly keyed: readonly Member[];
  /** Those, and the properties of the methods among them, at any depth. */
  readonly all: readonly Member[];
  readonly call: Member | undefined;
  readonly construct: Member | undefined;
  readonly spec: MockSpec;
}

export function readMembers(typeName: string, table: object, spec: MockSpec): Members {
  let count = 0;
  const member = (key: Member["key"], kind: Member["kind"], name: string, row: MemberSpec, holder?: Member): Member => {
    const params = row.params ?? [];
    const isKeyed = kind === "method" || kind === "property";
    const fullName = isKeyed ? `${typeName}${name.startsWith("[") ? "" : "."}${name}` : name;
    const arity =
      row.omitted || params.some((param) => param.startsWith("...")) ? Number.POSITIVE_INFINITY : params.length;
    const made = { index: count++, key, kind, name, fullName, params, arity, spec: row, holder };
    return row.members ? Object.assign(made, { own: membersIn(row.members, made) }) : made;
  };
  const membersIn = (rows: object, holder?: Member): Member[] =>
    Reflect.ownKeys(rows).map((key) => {
      const row: MemberSpec = Reflect.get(rows, key);
      const name = typeof key === "symbol" ? `[${key.description}]` : holder ? `${holder.name}.${key}` : key;
      return member(key, row.property || row.nested ? "property" : "method", name, row, holder);
    });
  const keyed = membersIn(Object.assign(Object.create(null), spec.unchecked, table));
  return {
    typeName,
    spec,
    keyed,
    all: keyed.flatMap(withOwn),
    call: spec.call && member("()", "call", typeName, spec.call),
    construct: spec.construct && member("new()", "construct", `new ${typeName}`, spec.construct),
  };
}

/** The member and its own properties, at any depth. */
export function withOwn(member: Member): Member[] {
  return [member, ...(member.own?.flatMap(withOwn) ?? [])];
}

/** The keys that lead to it from the mock. */
export function keysOf({ key, holder }: Member): (string | symbol)[] {
  return holder ? [...keysOf(holder), key] : [key];
}

/** What has the member in an object of the mocked type: the object, or one of its methods. Empty if that is missing. */
export function holderIn(object: object, { holder }: Member): Record<PropertyKey, unknown> {
  const found = holder ? holderIn(object, holder)[holder.key] : object;
  return isObject(found) ? found : Object.create(null);
}

/** The key under which Node's `promisify` looks for a function's promise form. Types call that `__promisify__`. */
export const PROMISIFY = Symbol.for("nodejs.util.promisify.custom");

/** If the member is a promise form, the method or the call that it is the promise form of. */
export function callbackFormOf({ call }: Members, { key, kind, holder }: Member): Member | undefined {
  return key === "__promisify__" && kind === "method" ? (holder ?? call) : undefined;
}

/** The zero value of the member's result. For a member with no `zero` it is `undefined`, or a promise of that. */
export function zeroValue(member: Member, mock: object): unknown {
  const { spec } = member;
  const zeros = { this: holderIn(mock, member), null: null, string: "", number: 0, boolean: false, array: [] };
  const value = spec.zero === "bigint" ? 0n : Reflect.get(zeros, spec.zero ?? "");
  return spec.async ? Promise.resolve(value) : value;
}

/** Runs a user's function for a member. For a construction it may be a class, or a function that makes the instance. */
export function runFor(member: Member, implementation: unknown, self: unknown, args: unknown[]): unknown {
  const target = implementation as (...args: unknown[]) => unknown;
  const isClass = member.kind === "construct" && target.prototype !== undefined;
  return isClass ? Reflect.construct(target, args) : Reflect.apply(target, self, args);
}

/** What a message says was done to the member. */
export function verbOf({ kind }: Member): "read" | "called" {
  return kind === "property" ? "read" : "called";
}

/** For a member that a test uses and the mock lacks. */
export const STALE_ADVICE =
  "If the member was renamed or removed, update the test. If the type has it, the mock is stale: run `mocker generate`.";

export function omittedAdvice({ name }: Member): string {
  return `The \`members\` setting leaves ${name} out. Add it there and run \`mocker generate\`.`;
}
