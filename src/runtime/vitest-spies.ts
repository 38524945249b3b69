import { type Mock, vi } from "vitest";
import type { ApiOf, MockOfKind, Spied, SpiedMember, SpyKind, Unstubbed } from "./core/loose-types.js";
import { spyFunctions } from "./spies.js";

export * from "./spies-common.js";
export * from "./vitest.js";

export interface Kind extends SpyKind {
  readonly spy: Mock<(...args: Extract<this["args"], unknown[]>) => this["result"]>;
  readonly replaceable: this["spy"];
}

/** The members of `T` as spies. */
export type Spies<T, U extends Unstubbed = "undefined"> = Spied<Kind, T, U>;
/** What `mockOf` makes. */
export type MockOf<T, U extends Unstubbed = "undefined"> = MockOfKind<Kind, T, U>;
/** What `mockFunction` makes. */
export type MockFunction<F, U extends Unstubbed = "undefined"> = SpiedMember<Kind, F, U>;

export const { defineLooseMock, mockOf, mockFunction, calledWith }: ApiOf<Kind> = spyFunctions("vitest", (body) =>
  vi.fn(body),
);
