interface Keywords {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  null: null;
  undefined: undefined;
}

declare const SOME_SYMBOL: unique symbol;

/**
 * Any value. As a constraint it does what `const` does for a type parameter, which TypeScript 4.7 cannot parse: where the
 * compiler sees a literal or a tuple among the types that it expects, it infers literals and tuples.
 */
export type Unwidened =
  | Record<never, never>
  | ("" | 0 | 0n | false | null | undefined | typeof SOME_SYMBOL)
  | readonly [Unwidened?, ...Unwidened[]]
  | { readonly [key: string | symbol]: Unwidened }
  // biome-ignore lint/complexity/noBannedTypes: a field may have the name of a member of `Object`
  | { readonly [Key in keyof Object]: Unwidened };

/** In a shared table, the name of a shape that has a check of its own. So a use of it is only held to be a `Type`. */
export type NameOf<Type> = string & { readonly nameOf: Type };

/**
 * The type of what is made from a shape. A generated file assigns it to the real type, so the compiler reports a field
 * that has since been added or changed. What it cannot tell is `never`, which fits every type.
 */
export type Made<S, Table> = S extends string
  ? S extends keyof Keywords
    ? Keywords[S]
    : S extends { nameOf: infer Type }
      ? Type
      : Made<Table[S & keyof Table], Table>
  : S extends { fields: infer Required }
    ? MadeEach<Required, Table> & MadeOptional<S, Table> & MadeIndex<S, Table>
    : S extends { values: readonly (infer Value)[] }
      ? Value
      : S extends { union: readonly (infer Member)[] }
        ? Made<Member, Table>
        : S extends { list: infer Item }
          ? Made<Item, Table>[]
          : S extends { tuple: infer Start }
            ? MadeTuple<S, Start, Table>
            : S extends { builtIn: "Date" }
              ? Date
              : S extends { of: infer Own }
                ? Made<Own, Table>
                : never;

type MadeEach<Shapes, Table> = { -readonly [K in keyof Shapes]: Made<Shapes[K], Table> };

type MadeOptional<S, Table> = S extends { optional: infer Shapes }
  ? { [K in keyof Shapes]?: Exclude<Made<Shapes[K], Table>, undefined> }
  : unknown;

type MadeIndex<S, Table> = S extends { index: infer Value } ? { [key: string]: Made<Value, Table> } : unknown;

type ListAt<S, Key extends string> = S extends Record<Key, infer Shapes extends readonly unknown[]> ? Shapes : [];

/** The shortest, and one that has every element. */
type MadeTuple<S, Start, Table> = Start extends readonly unknown[]
  ?
      | MadeEach<[...Start, ...ListAt<S, "last">], Table>
      | MadeEach<
          [...Start, ...ListAt<S, "optional">, ...(S extends { rest: infer Rest } ? [Rest] : []), ...ListAt<S, "last">],
          Table
        >
  : never;

/** The part of a `T` that a builder can make: no private member, and no brand under a symbol. */
export type Visible<T> = { [K in keyof T as K extends symbol ? never : K]: T[K] };
