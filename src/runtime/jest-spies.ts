import { jest } from "@jest/globals";
import type { ApiOf, MockOfKind, Spied, SpiedMember, SpyKind, Unstubbed } from "./core/loose-types.js";
import type { GlobalMock } from "./jest-global-types.js";
import type { JestMock } from "./jest-types.js";
import { spyFunctions } from "./spies.js";

export * from "./jest.js";
export type { SpiedFunction } from "./jest-types.js";
export * from "./spies-common.js";

/** A `jest.fn()` as `@jest/globals` types it, and `@types/jest` too. Two forms of the second are there in any case. */
export type JestSpy<A extends unknown[], R> = JestMock<(...args: A) => R> &
  GlobalMock<A, R> & {
    mockImplementation(): JestSpy<A, R>;
    mockImplementationOnce(): JestSpy<A, R>;
    mockResolvedValue(value: Extract<R, PromiseLike<unknown>>): JestSpy<A, R>;
    mockResolvedValueOnce(value: Extract<R, PromiseLike<unknown>>): JestSpy<A, R>;
  };

export interface Kind extends SpyKind {
  readonly spy: JestSpy<Extract<this["args"], unknown[]>, this["result"]>;
  readonly replaceable: GlobalMock<Extract<this["args"], unknown[]>, this["result"], this["spy"]>;
}

/** The members of `T` as spies. */
export type Spies<T, U extends Unstubbed = "undefined"> = Spied<Kind, T, U>;
/** What `mockOf` makes. */
export type MockOf<T, U extends Unstubbed = "undefined"> = MockOfKind<Kind, T, U>;
/** What `mockFunction` makes. */
export type MockFunction<F, U extends Unstubbed = "undefined"> = SpiedMember<Kind, F, U>;

const api: ApiOf<Kind> = spyFunctions("jest", (body) => jest.fn(body));

/**
 * Makes a mock that needs no generated file. Each member is a `jest.fn()` that returns `undefined`.
 *
 * @example
 * const users = mockOf<UserRepository>();
 * users.find.mockResolvedValue(ann);
 */
export const mockOf: ApiOf<Kind>["mockOf"] = api.mockOf;

/**
 * Makes a `jest.fn()` of a function's type, which needs no generated file.
 *
 * @example
 * const now = mockFunction<() => number>();
 * now.mockReturnValue(0);
 */
export const mockFunction: ApiOf<Kind>["mockFunction"] = api.mockFunction;

/**
 * Gives a spy that answers the calls which begin with these arguments. Of the cases that fit, the latest answers.
 *
 * @example
 * calledWith(users.find, "1").mockResolvedValue(ann);
 */
export const calledWith: ApiOf<Kind>["calledWith"] = api.calledWith;

/**
 * For generated files: makes the constructor of a spy mock that has the `unstubbed` option.
 *
 * @example
 * const MockMailer = defineLooseMock<keyof Mailer>("Mailer", { send: {} }, { unstubbed: "undefined" });
 */
export const defineLooseMock: ApiOf<Kind>["defineLooseMock"] = api.defineLooseMock;
