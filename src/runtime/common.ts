// What every entry exports, beside a `defineMock` of its own.

export type { MemberSpec, MemberTable, MockSpec, Zero } from "./core/format.js";
export type { OwnExpecter } from "./core/own-expecter.js";
export type { Stub } from "./core/stub-types.js";
export type {
  AnyExpectation,
  ChainOptions,
  Expectation,
  LenientOptions,
  LoggedCall,
  MockOptions,
  SatisfiedOptions,
} from "./core/types.js";
export type { Initial, Widened } from "./core/value-types.js";
export { calls } from "./functions/calls.js";
export { chain } from "./functions/chain.js";
export { delegate } from "./functions/delegate.js";
export { inOrder } from "./functions/in-order.js";
export { lenient } from "./functions/lenient.js";
export { mockFactory } from "./functions/mock-factory.js";
export { nothing } from "./functions/nothing.js";
export { partial } from "./functions/partial.js";
export { reset } from "./functions/reset.js";
export { satisfied } from "./functions/satisfied.js";
export { stub } from "./functions/stub.js";
export { unused } from "./functions/unused.js";
export { verify } from "./functions/verify.js";
export { verifyAll } from "./functions/verify-all.js";
export { arg } from "./matching/arg.js";
