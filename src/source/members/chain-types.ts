// What the compiler knows of the values along a chain of calls. Each answer depends on its type alone, and is kept.

import {
  type APIRequestGenerator,
  all,
  ObjectFlags,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
} from "typescript/sync";
import type { Project } from "../program/project.js";
import { hasSymbolKey, isPublic } from "../program/type-facts.js";
import { returnTypesOf } from "../program/type-parts.js";

/** An object type that a value may have. */
export interface ObjectView {
  readonly type: Type;
  /** The type that is asked for its members. For `Query<User>` it is `Query<T>`, so all its instances are one. */
  readonly declared: Type;
  /** The declaration of which it is an instance. */
  readonly origin: TsSymbol | undefined;
  /** The members that a `Pick` or an `Omit` has left. */
  readonly only?: ReadonlySet<string>;
}

/** What a value of one type may be. */
export interface Value {
  readonly isLazy: boolean;
  readonly isPromise: boolean;
  readonly objects: readonly ObjectView[];
  /** It may be whatever these type parameters are given. */
  readonly parameters: readonly Type[];
  /** The type arguments that `declared` has dropped, each after its parameter. */
  readonly bindings: readonly (readonly [Type, Type])[];
}

/** Where a chain can go from an object. */
export interface Members {
  /** The results of each method. */
  readonly results: readonly (readonly [string, Type])[];
  readonly properties: readonly (readonly [string, Type])[];
  /** What it holds under keys that are not known, as `db.query[table]`. */
  readonly elements: readonly Type[];
}

/** The conditions, by their declarations, and the mapped types that led to a type. Either may be recursive. */
type Outer = readonly (string | Type)[];

/** A member of a union or an intersection, a side of a condition, or a constraint. */
interface Branch {
  readonly type: Type;
  readonly outer: Outer;
  /** It is one part of an intersection. */
  readonly isPart: boolean;
}

/** The members that await a chain. They end it, and do not count as links. */
export const AWAITING_KEYS = ["then", "catch", "finally"];

const NOTHING: Value = { isLazy: false, isPromise: false, objects: [], parameters: [], bindings: [] };
const MAY_HOLD_OBJECT = TypeFlags.Object | TypeFlags.UnionOrIntersection | TypeFlags.InstantiableNonPrimitive;

export class ChainTypes {
  private readonly values = new Map<Type, Value>();
  private readonly members = new Map<Type, Members>();
  private readonly results = new Map<Type, readonly Type[]>();

  constructor(private readonly project: Project) {}

  valuesOf(types: readonly Type[]): Value[] {
    const asked = types.filter(({ flags }) => flags & MAY_HOLD_OBJECT);
    this.fetch(this.values, asked, (type) => this.value(type, []));
    return types.map((type) => this.values.get(type) ?? NOTHING);
  }

  membersOf(types: readonly Type[]): Members[] {
    return this.fetch(this.members, types, (type) => this.membersOfOne(type));
  }

  /** What each gives when it is called, with or without `new`. */
  resultsOf(types: readonly Type[]): (readonly Type[])[] {
    return this.fetch(this.results, types, function* (type) {
      const lists = yield* all(type.getCallSignatures.gen(), type.getConstructSignatures.gen());
      return yield* returnTypesOf(lists.flat());
    });
  }

  private fetch<T>(known: Map<Type, T>, types: readonly Type[], ask: (type: Type) => APIRequestGenerator<T>): T[] {
    const unknown = [...new Set(types)].filter((type) => !known.has(type));
    for (const [index, answer] of this.project.batch(unknown, ask).entries()) known.set(unknown[index] as Type, answer);
    return types.map((type) => known.get(type) as T);
  }

  /** Goes level by level, so that a type which many conditions lead to is opened once, and always in the same order. */
  private *value(type: Type, outer: Outer): APIRequestGenerator<Value> {
    const seen = new Set<Type>();
    const branches: Branch[] = [];
    for (let level: Branch[] = [{ type, outer, isPart: false }]; level.length > 0; ) {
      const fresh = level.filter(({ type }) => type.flags & MAY_HOLD_OBJECT && !seen.has(type) && seen.add(type));
      branches.push(...fresh);
      level = (yield* all(...fresh.map((branch) => this.branchesOf(branch)))).flat();
    }
    const objects = branches.filter(({ type }) => type.isObjectType());
    const values = yield* all(...objects.map(({ type, outer }) => this.object(type, outer)));
    return {
      // `Promise<T> & { where(): ... }` is a builder that is typed as a promise.
      isLazy: values.some(({ isLazy, isPromise }, index) => isLazy || (isPromise && objects[index]?.isPart)),
      isPromise: values.some(({ isPromise }) => isPromise),
      objects: values.flatMap((each) => each.objects),
      parameters: [
        ...branches.flatMap(({ type }) => (type.isTypeParameter() ? [type] : [])),
        ...values.flatMap(({ parameters }) => parameters),
      ],
      bindings: values.flatMap(({ bindings }) => bindings),
    };
  }

  private *branchesOf({ type, outer, isPart }: Branch): APIRequestGenerator<Branch[]> {
    const to = (types: readonly Type[], changes: Partial<Branch> = {}): Branch[] =>
      types.map((each) => ({ type: each, outer, isPart, ...changes }));
    if (type.isObjectType()) return [];
    if (type.isUnionType()) return to(yield* this.alternatives(yield* type.getTypes.gen()));
    if (type.isIntersectionType()) return to(yield* type.getTypes.gen(), { isPart: true });
    if (type.isSubstitutionType()) return to([yield* type.getBaseType.gen()]);
    if (type.isConditionalType()) {
      const { node } = yield* type.getRoot.gen();
      const declaration = `${node.index} ${node.path}`;
      if (outer.includes(declaration)) return [];
      return to(yield* all(type.getTrueType.gen(), type.getFalseType.gen()), { outer: [...outer, declaration] });
    }
    const constraint = yield* this.project.checker.getBaseConstraintOfType.gen(type);
    return constraint ? to([constraint]) : [];
  }

  /** `T | PromiseLike<T>` only says that the result may have to be awaited. */
  private *alternatives(parts: readonly Type[]): APIRequestGenerator<readonly Type[]> {
    const present = parts.filter(({ flags }) => !(flags & TypeFlags.Nullable));
    if (present.length === 1) return present;
    const references = present.filter((part) => part.isTypeReference());
    const symbols = yield* all(...references.map((part) => part.getSymbol.gen()));
    const awaited: Type[] = references.filter((_, index) => this.isStandard(symbols[index], "PromiseLike"));
    return present.filter((part) => !awaited.includes(part));
  }

  private *object(type: Type, outer: Outer): APIRequestGenerator<Value> {
    if (type.isTupleType()) return NOTHING;
    const picked = yield* this.picked(type, outer);
    if (picked) return picked;
    const origin = yield* type.getSymbol.gen();
    if (origin && origin.flags & (SymbolFlags.Interface | SymbolFlags.Class) && this.isBuiltIn(origin))
      return { ...NOTHING, isLazy: origin.name === "PromiseLike", isPromise: origin.name === "Promise" };

    const { declared, bindings } = yield* this.uninstantiated(type);
    // An alias may leave it to its arguments whether there is a `then`.
    const isLazy =
      (yield* this.isThenable(type.isTypeReference() ? declared : type)) && !(yield* this.isPromiseClass(declared));
    return { ...NOTHING, isLazy, objects: [{ type, declared, origin }], bindings };
  }

  /** A mapped type whose members are those of another, as `Omit<Query, "where">`. Builders make one for every step. */
  private *picked(type: Type, outer: Outer): APIRequestGenerator<Value | undefined> {
    if (!type.isMappedType()) return undefined;
    const [template, key, renamed] = yield* all(
      type.getTemplateType.gen(),
      type.getTypeParameter.gen(),
      type.getNameType.gen(),
    );
    if (renamed || !template.isIndexedAccessType() || (yield* template.getIndexType.gen()) !== key) return undefined;
    if (outer.includes(type)) return NOTHING;
    const [whole, members] = yield* all(
      this.value(yield* template.getObjectType.gen(), [...outer, type]),
      type.getProperties.gen(),
    );
    // While its keys depend on a type parameter, the compiler lists none.
    if (members.length === 0) return whole;
    const only = new Set(members.map(({ name }) => name));
    return {
      ...whole,
      isLazy: only.has("then") && (whole.isLazy || whole.isPromise),
      isPromise: false,
      objects: whole.objects.map((each) => ({ ...each, only })),
      parameters: [],
    };
  }

  private *uninstantiated(type: Type): APIRequestGenerator<{ declared: Type; bindings: [Type, Type][] }> {
    const { checker } = this.project;
    const bound = (declared: Type, parameters: readonly Type[], given: readonly Type[]) => ({
      declared,
      bindings: given.slice(0, parameters.length).map((each, index): [Type, Type] => [parameters[index] as Type, each]),
    });
    if (type.isTypeReference()) {
      const target = yield* type.getTarget.gen();
      if (target === type) return bound(type, [], []);
      return bound(target, ...(yield* all(target.getTypeParameters.gen(), checker.getTypeArguments.gen(type))));
    }
    const isLiteral = type.isObjectType() && type.objectFlags & ObjectFlags.Anonymous;
    const alias = isLiteral ? yield* type.getAliasSymbol.gen() : undefined;
    const declared = alias && (yield* checker.getDeclaredTypeOfSymbol.gen(alias));
    if (!declared?.isObjectType() || !(declared.objectFlags & ObjectFlags.Anonymous)) return bound(type, [], []);
    return bound(declared, ...(yield* all(declared.getAliasTypeArguments.gen(), type.getAliasTypeArguments.gen())));
  }

  /** Its `then` takes a callback. That of Kysely's `case().when(...).then(value)` does not. */
  private *isThenable(type: Type): APIRequestGenerator<boolean> {
    const then = (yield* type.getProperties.gen()).find(({ name }) => name === "then");
    if (!then) return false;
    const { checker } = this.project;
    for (const signature of yield* (yield* checker.getTypeOfSymbol.gen(then)).getCallSignatures.gen()) {
      if (signature.parameters.length === 0) continue;
      const first = yield* (yield* checker.getParameterType.gen(signature, 0)).getNonNullableType.gen();
      if (first.flags & TypeFlags.Any || (yield* first.getCallSignatures.gen()).length > 0) return true;
      if (this.isStandard(yield* first.getSymbol.gen(), "Function")) return true;
    }
    return false;
  }

  /** A class that extends `Promise` is a real one. An interface that does, as Prisma's, only says that it looks like one. */
  private *isPromiseClass(type: Type): APIRequestGenerator<boolean> {
    if (!type.isClassOrInterface() || !(type.objectFlags & ObjectFlags.Class)) return false;
    const [base] = (yield* type.getBaseTypes.gen()) ?? [];
    if (!base?.isTypeReference()) return false;
    const isPromise = this.isStandard(yield* base.getSymbol.gen(), "Promise");
    return isPromise || (yield* this.isPromiseClass(yield* base.getTarget.gen()));
  }

  private *membersOfOne(type: Type): APIRequestGenerator<Members> {
    const [symbols, indexes] = yield* all(type.getProperties.gen(), type.getIndexInfos.gen());
    const links = symbols.filter((each) => this.isLink(each));
    const types = links.length > 0 ? yield* this.project.checker.getTypeOfSymbol.gen(links) : [];
    const named = links.map(({ name, flags }, index) => ({
      name,
      type: types[index] as Type,
      isMethod: flags & SymbolFlags.Method && !(flags & SymbolFlags.Optional),
    }));
    const results = yield* all(
      ...named
        .filter(({ isMethod }) => isMethod)
        .map(function* ({ name, type }) {
          return (yield* returnTypesOf(yield* type.getCallSignatures.gen())).map((each) => [name, each] as const);
        }),
    );
    const isOpen = type.isMappedType() && symbols.length === 0 && indexes.length === 0;
    return {
      results: results.flat(),
      properties: named.filter(({ isMethod }) => !isMethod).map(({ name, type }) => [name, type] as const),
      elements: isOpen
        ? yield* elementTypes(yield* type.getTemplateType.gen())
        : indexes.map(({ valueType }) => valueType),
    };
  }

  private isLink(member: TsSymbol): boolean {
    const isStandard = this.project.isStandard(member.declarations[0]);
    return !isStandard && !AWAITING_KEYS.includes(member.name) && !hasSymbolKey(member) && isPublic(member);
  }

  private isStandard(symbol: TsSymbol | undefined, name: string): boolean {
    return symbol?.name === name && this.project.isStandard(symbol.declarations[0]);
  }

  /** The language's and Node's types hold no builder, and a client's sockets and streams lead to most of them. */
  private isBuiltIn({ declarations: [first] }: TsSymbol): boolean {
    return this.project.isStandard(first) || first?.path.includes("/node_modules/@types/node/") === true;
  }
}

/**
 * What a mapped type holds while its keys are not known. Of a condition, only the branches that are plain object types:
 * the rest is how a library computes its rows, as `DeepPartial<T[K]>` does, which has no end and takes seconds.
 */
function* elementTypes(template: Type): APIRequestGenerator<Type[]> {
  if (!template.isConditionalType()) return [template];
  const branches = yield* all(template.getTrueType.gen(), template.getFalseType.gen());
  return branches.filter((branch) => branch.isObjectType() && !branch.isMappedType());
}
