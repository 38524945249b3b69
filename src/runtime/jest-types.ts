// Jest hands `@jest/globals` to any file that asks, installed or not. A compiler has to find the package, and under
// Plug'n'Play, or pnpm with no hoisting, it cannot unless the project lists it. Spies then get the types at the end of this file.

// biome-ignore lint/suspicious/noTsIgnore: it is an error only where the package cannot be found
/** @ts-ignore Where the package cannot be found, `jest` is `any`. */
import type { jest } from "@jest/globals";

// biome-ignore lint/suspicious/noExplicitAny: Jest's own constraint, which `never` and `unknown` do not meet
type Procedure = (...args: any) => any;
type IsMissing = [unknown] extends [jest.Mock<() => void>] ? true : false;

/** What `jest.fn()` makes. */
export type JestMock<F extends Procedure> = IsMissing extends true ? F & SpyControls<F> : jest.Mock<F>;

/** For generated files: what a spy has besides being callable. */
export type SpiedFunction<F extends Procedure> = IsMissing extends true ? SpyControls<F> : jest.SpiedFunction<F>;

type Implementation<F extends Procedure> = (...args: Parameters<F>) => ReturnType<F>;
type Resolved<F extends Procedure> = ReturnType<F> extends PromiseLike<infer V> ? V | ReturnType<F> : never;
type Rejected<F extends Procedure> = ReturnType<F> extends PromiseLike<unknown> ? unknown : never;

/** The members that Jest 29 and 30 both document. */
interface SpyControls<F extends Procedure> {
  mock: {
    calls: Parameters<F>[];
    lastCall?: Parameters<F>;
    results: (
      | { type: "return"; value: ReturnType<F> }
      | { type: "throw"; value: unknown }
      | { type: "incomplete"; value: undefined }
    )[];
    instances: ReturnType<F>[];
    contexts: ThisParameterType<F>[];
    invocationCallOrder: number[];
  };
  getMockName(): string;
  getMockImplementation(): Implementation<F> | undefined;
  mockName(name: string): this;
  mockClear(): this;
  mockReset(): this;
  mockRestore(): void;
  mockImplementation(implementation: Implementation<F>): this;
  mockImplementationOnce(implementation: Implementation<F>): this;
  withImplementation(implementation: Implementation<F>, during: () => Promise<unknown>): Promise<void>;
  withImplementation(implementation: Implementation<F>, during: () => void): void;
  mockReturnThis(): this;
  mockReturnValue(value: ReturnType<F>): this;
  mockReturnValueOnce(value: ReturnType<F>): this;
  mockResolvedValue(value: Resolved<F>): this;
  mockResolvedValueOnce(value: Resolved<F>): this;
  mockRejectedValue(error: Rejected<F>): this;
  mockRejectedValueOnce(error: Rejected<F>): this;
}
