// biome-ignore lint/suspicious/noTsIgnore: it is an error only where the package is not loaded
/** @ts-ignore Without `@types/jest`, this is `any`. */
type Declared<A extends unknown[], R> = jest.MockInstance<R, A>;

/** What `@types/jest` says of a spy, if the project has it. It allows more than Jest's own types do. */
export type GlobalMock<A extends unknown[], R, Otherwise = unknown> = [unknown] extends [Declared<[], void>]
  ? Otherwise
  : Declared<A, R>;
