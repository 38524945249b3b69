// What every entry exports, beside a `defineMock` of its own.

export type { MemberSpec, MemberTable, MockSpec, Zero } from "./core/format.js";
export type { AnyExpectation, Expectation, Initial, LoggedCall, MockOptions } from "./core/types.js";
export { calls } from "./functions/calls.js";
export { delegate } from "./functions/delegate.js";
export { inOrder } from "./functions/in-order.js";
export { lenient } from "./functions/lenient.js";
export { partial } from "./functions/partial.js";
export { reset } from "./functions/reset.js";
export { verify } from "./functions/verify.js";
export { arg } from "./matching/arg.js";
export { defineSpy } from "./styles/spy.js";
