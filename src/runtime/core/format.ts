// What generated files pass to the library. Users commit those files, so this is a stored format: it may only grow.

/** What a method returns, as far as the library can make such a value up. */
export type Zero = "void" | "this" | "undefined" | "null" | "string" | "number" | "bigint" | "boolean" | "array";

export interface MemberSpec {
  /** A data property. Anything else is a method. */
  readonly property?: true;
  readonly optional?: true;
  /** Left out by the `members` setting: it has no expecter and no `params`, and fails when used. */
  readonly omitted?: true;
  /** The names in the longest parameter list, none if absent. A last name of the form `...name` takes any number. */
  readonly params?: readonly string[];
  /** Absent where the type has no zero value, or the overloads disagree. */
  readonly zero?: Zero;
  /** The result has no zero value, but is of the mock's own kind, as that of `logger.child()` is. */
  readonly ownType?: true;
  /**
   * Gives the project's default for the result or the property's value, which a lenient mock answers with. That function
   * may import this file in its turn, so it is not read until then.
   */
  readonly default?: () => () => unknown;
  /** The member gives a promise, and `zero` or `default` describes what that resolves to. */
  readonly async?: true;
  /** The result is a lazy builder: it has a `then`, but is no real promise, and does its work each time it is awaited. */
  readonly lazy?: true;
  /** The property holds a mock, made by this constructor and verified with its parent. */
  readonly nested?: new () => unknown;
  /** That mock is of a function, so `EXPECT()` has its expecter in place of one for a read. */
  readonly called?: true;
  /** The method is a function that has properties: a `MemberSpec` for each. `__promisify__` is its promise form. */
  readonly members?: object;
  /** This promise form is declared as `[promisify.custom]`, so what it does with the callback form is unknown. */
  readonly custom?: true;
}

export interface MockSpec {
  /**
   * A `MemberSpec` for each member that the compiler does not hold to the type's keys, such as those of the standard
   * library. It has no index signature, under which `toString` would be checked against `Object`'s.
   */
  readonly unchecked?: object;
  readonly call?: MemberSpec;
  readonly construct?: MemberSpec;
  /** The name that the mock adds to the type, where the usual one is taken. */
  readonly accessor?: string;
  /** A class that the mock is an instance of. Its constructor never runs. */
  readonly instanceOf?: { readonly prototype: unknown };
  /** The mock is of a whole module, and so can take its place. */
  readonly module?: true;
  /** The methods that answer from the start, with placeholders: all, or those with these keys. */
  readonly lenient?: true | readonly (string | symbol)[];
  /** The methods and properties past a chain's first link that give a lazy builder. `"()"` is a call of a link itself. */
  readonly lazyLinks?: readonly string[];
  /** An expectation with no count wants exactly one call. */
  readonly count?: "once";
}

export interface SpySpec extends MockSpec {
  /** Makes the runner's own mock function. */
  readonly spy: (name: string, implementation: (...args: unknown[]) => unknown) => unknown;
  /** A method with no implementation returns its zero value, where it has one. */
  readonly stub?: true;
}

export interface ModuleSpec extends MockSpec {
  /** The module that the mock replaces, as its own file would import it. */
  readonly specifier: string;
  /** The members of each exported enum, which the mock has from the start. */
  readonly enums?: { readonly [name: string]: { readonly [member: string]: string | number } };
  /**
   * The exports whose value or result is sure to be an object, or a promise of one, so that a stand-in can serve until a
   * test gives it. A member of a nested mock is written `Client.create`, and a call of the mock itself `()`.
   */
  readonly objects?: readonly string[];
  /** The same for those that give a function. */
  readonly functions?: readonly string[];
  /** The members of those objects, and of what they lead to, of which that is not sure. */
  readonly primitives?: readonly string[];
}

/** One entry for each key, and no other, so a stale mock does not compile. */
export type MemberTable<Key extends PropertyKey> = [Key] extends [never]
  ? { readonly [key: PropertyKey]: never }
  : { readonly [K in Key]: MemberSpec };
