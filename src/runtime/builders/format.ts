// What generated builders and harnesses pass to the library. Users commit those files, so this is a stored format: it
// may only grow.

/**
 * The values of a type. Text that starts with a lower-case letter is a keyword: `string`, `number`, `bigint`, `boolean`,
 * `symbol`, `null`, `undefined`, `unknown` or `placeholder`. Any other text names an entry of the table.
 */
export type Shape =
  | string
  /** One of these literals. The first is made. */
  | { readonly values: readonly unknown[] }
  /** Text of some pattern, of which this is the least. `texts` are its fixed parts, with anything between them. */
  | { readonly pattern: string; readonly texts?: readonly string[] }
  /** An instance of the global class of this name. An empty one is made. */
  | { readonly builtIn: string }
  | { readonly list: Shape }
  | { readonly promise: Shape }
  /** Its members, the best first. */
  | { readonly union: readonly Shape[] }
  | DefaultShape
  | TupleShape
  | ObjectShape;

/** A type for which the project has a default. */
export interface DefaultShape {
  /** Gives the project's function. That may import this file in its turn, so it is not read until a value is made. */
  readonly default: () => () => unknown;
  /** The type's own shape. */
  readonly of: Shape;
}

export interface TupleShape {
  readonly tuple: readonly Shape[];
  readonly optional?: readonly Shape[];
  readonly rest?: Shape;
  /** The elements that follow the rest. */
  readonly last?: readonly Shape[];
}

/** The maps have a `Shape` for each key. With an index signature, `toString` would be checked against `Object`'s. */
export interface ObjectShape {
  readonly fields: object;
  readonly optional?: object;
  /** The shape under any other key. */
  readonly index?: Shape;
  /** It is a class. A test may give its fields, and else it is a placeholder. */
  readonly instance?: true;
  /** Gives the class that each value is an instance of. The methods and accessors among `fields` are left to that. */
  readonly class?: () => { readonly prototype: object };
  /** The private and protected fields of the class. */
  readonly hidden?: object;
  /** For each getter that only returns a field, the keys that lead to it: `["props", "title"]` for `this.props.title`. */
  readonly behind?: object;
}

export type ShapeTable = { readonly [name: string]: Shape };

export interface DependencySpec {
  /** Its name on the harness. */
  readonly name: string;
  /** Gives the constructor of its mock, which the file may declare further down. */
  readonly mock?: () => new (...args: never) => unknown;
  /** Gives the project's default for its type, where it has no mock. */
  readonly default?: () => () => unknown;
  /** It need not be given. */
  readonly optional?: true;
  /** A rest parameter, which is given as a list. */
  readonly rest?: true;
  /** The subject's field that it is assigned to. */
  readonly field?: string;
  /** Gives the token for which Angular's `inject()` gives it. Text stands for a token that cannot be imported. */
  readonly token?: () => unknown;
}

/** An injector of Angular's, such as `TestBed.inject(Injector)`. */
export interface Injector {
  get(...args: never): unknown;
}

/** Two exports of `@angular/core`. */
export interface AngularSpec {
  readonly Injector: { readonly THROW_IF_NOT_FOUND: unknown; create(options: { providers: never[] }): Injector };
  runInInjectionContext(...args: never): unknown;
}

/** What a container adds to the parameters. */
export interface InjectionSpec {
  /** The dependencies that are no parameters. */
  readonly injected?: readonly DependencySpec[];
  /** The subject is built in an injection context. */
  readonly angular?: AngularSpec;
}

/**
 * It has one entry for each parameter of `Maker`, or for each property of its only one, and no other. `build` calls the
 * real constructor. So the file of a changed class does not compile.
 */
export type HarnessSpec<Maker> = InjectionSpec & { build(...dependencies: never): unknown } & Dependencies<
    Maker extends abstract new (
      ...args: infer A
    ) => unknown
      ? A
      : Maker extends (...args: infer A) => unknown
        ? A
        : never
  >;

type Dependencies<A extends readonly unknown[]> =
  | { readonly parameters: number extends A["length"] ? never : Specs<Required<A>> }
  | { readonly parameters: readonly [...DependencySpec[], DependencySpec & { readonly rest: true }] }
  | (Required<A>["length"] extends 1 ? { readonly properties: Specs<Record<keyof NonNullable<A[0]>, 0>> } : never);

type Specs<T> = { readonly [K in keyof T]: DependencySpec };
