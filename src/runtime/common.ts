// What every entry exports, beside a `defineMock` of its own.

export { defineSpy } from "./define-spy.js";
export type { MemberSpec, MemberTable, MockSpec, Zero } from "./format.js";
export { calls, delegate, inOrder, lenient, partial, reset, verify } from "./functions.js";
export { arg } from "./matching/arg.js";
export type { AnyExpectation, Expectation, Initial, LoggedCall, MockOptions } from "./types.js";
