import type { MemberTable, MockSpec, ModuleSpec, SpySpec } from "./format.js";
import type { UnlessAsync, WhenAsync, WhenVoid } from "./hints.js";

type Arguments<F> = F extends (...args: infer A extends readonly unknown[]) => unknown ? A : never;
type Result<F> = F extends (...args: never) => infer R ? R : never;
type Resolved<R> = unknown extends R ? R : R extends PromiseLike<infer V> ? V : never;
type Rejection<R> = unknown extends R ? unknown : R extends PromiseLike<unknown> ? unknown : never;
type NoResolves = "This method returns no promise: use returns, not resolves";
type NoRejects = "This method returns no promise: use throws, not rejects";
/** What an `async` function gives in place of a promise of a special kind. */
export type AsyncResult<R> = R extends PromiseLike<infer V> ? Promise<V> : never;

/** An expectation of any member of any mock. */
export interface AnyExpectation {
  /**
   * Takes a call only once these have had their minimum of calls. After its first call, they take no more.
   *
   * @example
   * const saved = users.EXPECT().save(ann);
   * mailer.EXPECT().send(ann.email, "Welcome").after(saved);
   */
  after(...earlier: AnyExpectation[]): AnyExpectation;
}

/** The ways to answer with an `R`. `Answer` and `Effect` are functions that take the call's arguments. */
export interface Answers<R, Answer, Effect> {
  /**
   * Answers with this value.
   *
   * @example
   * users.EXPECT().count().returns(3);
   */
  returns(value: R | WhenAsync<R>): this;

  /**
   * Answers by throwing this error.
   *
   * @example
   * users.EXPECT().count().throws(new Error("closed"));
   */
  throws(error: unknown): this;

  /**
   * Answers with a promise of this value. Only for a method that returns a promise.
   *
   * @example
   * users.EXPECT().find("1").resolves(ann);
   */
  resolves(...args: [value: Resolved<R> | UnlessAsync<R, NoResolves>] | WhenVoid<R, NoResolves>): this;

  /**
   * Answers with a rejected promise, made at the call. Only for a method that returns a promise.
   *
   * @example
   * users.EXPECT().save(ann).rejects(new Error("disk full"));
   */
  rejects(error: Rejection<R> | UnlessAsync<R, NoRejects>): this;

  /**
   * Answers with what `answer` makes of the call's arguments.
   *
   * @example
   * stub(users.find).runAndReturn(async (id) => ({ ...ann, id }));
   */
  runAndReturn(answer: Answer): this;

  /**
   * Runs `effect` with the call's arguments, before the answer.
   *
   * @example
   * users.EXPECT().save(arg.any()).run((user) => expect(user.name).toBe("Ann"));
   */
  run(effect: Effect): this;
}

type Taking<F, R> = (this: ThisParameterType<F>, ...args: Arguments<F>) => R;

/** An expected call to a function of type `F`. Its methods may come in any order. */
export interface Expectation<F>
  extends Answers<Result<F>, Taking<F, Result<F> | AsyncResult<Result<F>>>, Taking<F, unknown>> {
  /**
   * Expects exactly one call. Several such expectations take the calls in turn.
   *
   * @example
   * users.EXPECT().count().returns(1).once();
   * users.EXPECT().count().returns(2).once();
   */
  once(): this;

  /**
   * Expects exactly two calls.
   *
   * @example
   * users.EXPECT().save(ann).twice();
   */
  twice(): this;

  /**
   * Expects exactly this many calls.
   *
   * @example
   * users.EXPECT().save(ann).times(3);
   */
  times(count: number): this;

  /**
   * Expects this many calls or more.
   *
   * @example
   * users.EXPECT().save(ann).atLeast(2);
   */
  atLeast(count: number): this;

  /**
   * Allows this many calls or fewer. That includes none, unless `atLeast` is given too.
   *
   * @example
   * users.EXPECT().save(ann).atMost(3);
   */
  atMost(count: number): this;

  /**
   * Allows any number of calls, or none.
   *
   * @example
   * users.EXPECT().find("1").resolves(ann).anyTimes();
   */
  anyTimes(): this;

  /**
   * Fails the test at a call that fits, even where a stub would have answered it.
   *
   * @example
   * users.EXPECT().remove("admin").never();
   */
  never(): this;

  /**
   * Allows the call not to come. An upper bound stays.
   *
   * @example
   * users.EXPECT().save(ann).once().maybe();
   */
  maybe(): this;

  /**
   * Takes a call only once these have had their minimum of calls. After its first call, they take no more.
   *
   * @example
   * const saved = users.EXPECT().save(ann);
   * mailer.EXPECT().send(ann.email, "Welcome").after(saved);
   */
  after(...earlier: AnyExpectation[]): this;
}

/** The parameter lists of a function's overloads, or of the last six. */
export type ArgumentLists<F> = F extends {
  (...args: infer A1): unknown;
  (...args: infer A2): unknown;
  (...args: infer A3): unknown;
  (...args: infer A4): unknown;
  (...args: infer A5): unknown;
  (...args: infer A6): unknown;
}
  ? A1 | A2 | A3 | A4 | A5 | A6
  : F extends abstract new (
        ...args: infer A
      ) => unknown
    ? A
    : Arguments<F>;

/** A pattern of two signatures finds the same one twice in a function that has only one. */
export type IsOverloaded<F> = F extends { (...args: infer A1): infer R1; (...args: infer A2): infer R2 }
  ? [A1, R1, A2, R2] extends [A2, R2, A1, R1]
    ? false
    : true
  : false;

type Hook = () => void;

/** The context that Vitest, node:test, AVA or tap passes to a test. */
export type TestContext =
  { onTestFinished(hook: Hook): unknown } | { after(hook: Hook): unknown } | { teardown(hook: Hook): unknown };

export interface MockOptions {
  /** The test that the mock belongs to, and is verified with. */
  readonly test?: TestContext | undefined;
}

export interface LenientOptions {
  /** A method whose result has no zero value answers too: with the mock if that is its kind, else with a placeholder. */
  readonly placeholders?: boolean | undefined;
}

export interface ChainOptions {
  /** Links that the chain leaves out pass. Those that it names must come in order. */
  readonly gaps?: boolean | undefined;
  /** The builder changes in place, as Knex's and TypeORM's do, so the code may call its methods in statements. */
  readonly mutable?: boolean | undefined;
}

/** The second is for a type that has a member named `EXPECT`. */
export type AnyMock = { EXPECT(): unknown } | { EXPECT_(): unknown };

export interface SatisfiedOptions {
  /** In milliseconds of real time. Default: 1000. */
  readonly timeout?: number | undefined;
}

/** One entry of the log that `calls(...mocks)` gives. */
export interface LoggedCall {
  readonly mock: object;
  /** The method's key, or a path such as `"realpath.native"`; `"()"` for a call of the mock itself, and `"new()"` for a construction. */
  readonly member: string | symbol;
  readonly args: unknown[];
}

/** It makes `never`, so that it is assignable to the constructor type that a generated file spells. */
export type MockConstructor = new (initial?: unknown, options?: MockOptions) => never;

export interface DefineMock {
  /**
   * For generated files: makes the constructor of a mock from the table of its type's members.
   *
   * @example
   * const MockMailer = defineMock<keyof Mailer>("Mailer", { send: { params: ["to", "text"], async: true } });
   */
  // biome-ignore lint/style/useShorthandFunctionType: the editor shows no comment of a type alias at a call
  <Key extends PropertyKey>(name: string, members: MemberTable<Key>, spec?: MockSpec): MockConstructor;
}

export interface DefineSpyMock {
  /**
   * For generated files: makes the constructor of a mock whose methods are the spies that `spec.spy` makes.
   *
   * @example
   * const MockMailer = defineSpyMock<keyof Mailer>("Mailer", { send: {} }, { spy: (_name, body) => vi.fn(body) });
   */
  // biome-ignore lint/style/useShorthandFunctionType: the editor shows no comment of a type alias at a call
  <Key extends PropertyKey>(name: string, members: MemberTable<Key>, spec: SpySpec): MockConstructor;
}

/** It gives `never`, for the same reason as `MockConstructor`. */
export interface DefineModuleMock {
  /**
   * For generated files: makes a shared mock, and puts it in the place of a module. It throws where the runner cannot
   * do that.
   *
   * @example
   * const osModule = defineModuleMock<"hostname">("osModule", { hostname: {} }, { specifier: "node:os" });
   */
  // biome-ignore lint/style/useShorthandFunctionType: the editor shows no comment of a type alias at a call
  <Key extends PropertyKey>(name: string, members: MemberTable<Key>, spec: ModuleSpec): never;
}
