import { afterEach, beforeEach, expect } from "@jest/globals";
import { singleton } from "./core/global-state.js";
import type { DefineMock } from "./core/types.js";
import { jestRunner } from "./runners/jest.js";
import { mockDefiner } from "./styles/expect.js";

export * from "./common.js";

/** For generated files: the constructor of a mock that is verified when its Jest test ends. */
export const defineMock: DefineMock = mockDefiner(
  singleton("jest", () => jestRunner({ afterEach, beforeEach, expect })),
);
