// What every entry exports, beside a `defineMock` of its own.

export type { MemberSpec, MemberTable, MockSpec, Zero } from "./core/format.js";
export type { AnyExpectation, Expectation, Initial, LoggedCall, MockOptions } from "./core/types.js";
export { calls, delegate, inOrder, lenient, partial, reset, verify } from "./functions/functions.js";
export { arg } from "./matching/arg.js";
export { defineSpy } from "./styles/spy.js";
