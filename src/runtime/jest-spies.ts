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

export const { defineLooseMock, mockOf, mockFunction, calledWith }: ApiOf<Kind> = spyFunctions("jest", (body) =>
  jest.fn(body),
);
