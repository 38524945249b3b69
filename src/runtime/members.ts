import type { MemberSpec, MockSpec, Zero } from "./format.js";
import { isObject } from "./world.js";

export const CALL = "()";
export const CONSTRUCT = "new()";

/** A row of a generated table, with what follows from it. */
export interface Member {
  readonly index: number;
  readonly key: string | symbol;
  readonly kind: "method" | "property" | "call" | "construct";
  /** `save`, or the type's name for a call of the mock itself. */
  readonly name: string;
  /** `UserRepository.save` */
  readonly fullName: string;
  readonly params: readonly string[];
  /** Arguments past this many are ignored. */
  readonly arity: number;
  readonly spec: MemberSpec;
}

/** The members of one mocked type. */
export interface Members {
  readonly typeName: string;
  /** Those with a key of their own. */
  readonly keyed: readonly Member[];
  readonly call: Member | undefined;
  readonly construct: Member | undefined;
}

export function readMembers(typeName: string, table: object, spec: MockSpec): Members {
  let count = 0;
  const member = (key: Member["key"], kind: Member["kind"], name: string, row: MemberSpec): Member => {
    const params = row.params ?? [];
    const isKeyed = kind === "method" || kind === "property";
    const fullName = isKeyed ? `${typeName}${name.startsWith("[") ? "" : "."}${name}` : name;
    const arity = row.omitted || params.at(-1)?.startsWith("...") ? Number.POSITIVE_INFINITY : params.length;
    return { index: count++, key, kind, name, fullName, params, arity, spec: row };
  };
  const rows = { ...spec.unchecked, ...table } as Record<string | symbol, MemberSpec>;
  return {
    typeName,
    keyed: Reflect.ownKeys(rows).map((key) => {
      const row = rows[key] as MemberSpec;
      const name = typeof key === "symbol" ? `[${key.description}]` : key;
      return member(key, row.property || row.nested ? "property" : "method", name, row);
    }),
    call: spec.call && member(CALL, "call", typeName, spec.call),
    construct: spec.construct && member(CONSTRUCT, "construct", `new ${typeName}`, spec.construct),
  };
}

const ZEROS: Record<Zero, (mock: object) => unknown> = {
  void: () => undefined,
  undefined: () => undefined,
  this: (mock) => mock,
  null: () => null,
  string: () => "",
  number: () => 0,
  bigint: () => 0n,
  boolean: () => false,
  array: () => [],
};

/** For a member that has a `zero`. */
export function zeroValue({ spec }: Member, mock: object): unknown {
  const value = ZEROS[spec.zero as Zero](mock);
  return spec.async ? Promise.resolve(value) : value;
}

/** What `initial` gives, by key. An instance of a class gives its methods too, and a function gives the call. */
export function readInitial({ keyed, call, construct }: Members, initial: unknown): Map<string | symbol, unknown> {
  const given = new Map<string | symbol, unknown>();
  if (!isObject(initial)) return given;
  const ownKeys = Reflect.ownKeys(initial).filter((key) => Object.prototype.propertyIsEnumerable.call(initial, key));
  if (typeof initial === "function") {
    for (const member of [call, construct]) if (member) given.set(member.key, initial);
    for (const { key } of keyed) if (ownKeys.includes(key)) given.set(key, initial[key]);
    return given;
  }
  for (const key of ownKeys) given.set(key, initial[key]);
  for (const { key, kind } of keyed) {
    if (given.has(key) || !(key in initial) || key in Object.prototype) continue;
    const value = initial[key];
    given.set(key, kind === "method" && typeof value === "function" ? value.bind(initial) : value);
  }
  return given;
}

/** Runs a user's function for a member. For a construction it may be a class, or a function that makes the instance. */
export function runFor(member: Member, implementation: unknown, self: unknown, args: unknown[]): unknown {
  const target = implementation as (...args: unknown[]) => unknown;
  const isClass = member.kind === "construct" && target.prototype !== undefined;
  return isClass ? Reflect.construct(target, args) : Reflect.apply(target, self, args);
}

/** As an assignment would, but past any setter or read-only property that the object inherits. */
export function setOwn(object: object, key: PropertyKey, value: unknown): void {
  const descriptor = { value, writable: true, enumerable: true, configurable: true };
  if (!Reflect.defineProperty(object, key, descriptor)) Reflect.set(object, key, value);
}

export function omittedAdvice({ name }: Member): string {
  return `The \`members\` setting leaves ${name} out. Add it there and run \`mocker generate\`.`;
}
