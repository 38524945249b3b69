import type { MemberSpec, MockSpec } from "./format.js";

/** One entry of a generated table, with what follows from it. */
export interface Member {
  readonly index: number;
  /** `"()"` for a call of the mock itself, and `"new()"` for a construction. */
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
  readonly spec: MockSpec;
}

export function readMembers(typeName: string, table: object, spec: MockSpec): Members {
  let count = 0;
  const member = (key: Member["key"], kind: Member["kind"], name: string, row: MemberSpec): Member => {
    const params = row.params ?? [];
    const isKeyed = kind === "method" || kind === "property";
    const fullName = isKeyed ? `${typeName}${name.startsWith("[") ? "" : "."}${name}` : name;
    const arity =
      row.omitted || params.some((param) => param.startsWith("...")) ? Number.POSITIVE_INFINITY : params.length;
    return { index: count++, key, kind, name, fullName, params, arity, spec: row };
  };
  const rows = Object.assign(Object.create(null), spec.unchecked, table);
  return {
    typeName,
    spec,
    keyed: Reflect.ownKeys(rows).map((key) => {
      const name = typeof key === "symbol" ? `[${key.description}]` : key;
      return member(key, rows[key].property || rows[key].nested ? "property" : "method", name, rows[key]);
    }),
    call: spec.call && member("()", "call", typeName, spec.call),
    construct: spec.construct && member("new()", "construct", `new ${typeName}`, spec.construct),
  };
}

/** For a member with no `zero` it is `undefined`, or a promise of that. */
export function zeroValue({ spec }: Member, mock: object): unknown {
  const zeros = { this: mock, null: null, string: "", number: 0, boolean: false, array: [] };
  const value = spec.zero === "bigint" ? 0n : Reflect.get(zeros, spec.zero ?? "");
  return spec.async ? Promise.resolve(value) : value;
}

/** What `initial` gives, by key. An instance of a class gives its methods too, and a function gives the call. */
export function readInitial({ keyed, call, construct }: Members, initial: unknown): Map<string | symbol, unknown> {
  const given = new Map<string | symbol, unknown>();
  const source = Object(initial);
  if (source !== initial) return given;
  const isOwn = (key: string | symbol): boolean => Object.prototype.propertyIsEnumerable.call(source, key);
  if (typeof initial === "function") {
    for (const member of [call, construct]) if (member) given.set(member.key, initial);
    for (const { key } of keyed) if (isOwn(key)) given.set(key, source[key]);
    return given;
  }
  for (const key of Reflect.ownKeys(source).filter(isOwn)) given.set(key, source[key]);
  for (const { key, kind } of keyed) {
    if (given.has(key) || !(key in source) || key in Object.prototype) continue;
    const value = source[key];
    given.set(key, kind === "method" && typeof value === "function" ? value.bind(source) : value);
  }
  return given;
}

/** Runs a user's function for a member. For a construction it may be a class, or a function that makes the instance. */
export function runFor(member: Member, implementation: unknown, self: unknown, args: unknown[]): unknown {
  const target = implementation as (...args: unknown[]) => unknown;
  const isClass = member.kind === "construct" && target.prototype !== undefined;
  return isClass ? Reflect.construct(target, args) : Reflect.apply(target, self, args);
}

/** For a member that a test uses and the mock lacks. */
export const STALE_ADVICE = "If the type has gained this member, the mock is stale: run `mocker generate`.";

export function omittedAdvice({ name }: Member): string {
  return `The \`members\` setting leaves ${name} out. Add it there and run \`mocker generate\`.`;
}
