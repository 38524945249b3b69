import { afterEach, beforeEach, expect, jest } from "@jest/globals";
import { followClearing } from "./calls/clearing.js";
import { singleton } from "./core/global-state.js";
import type { DefineMock } from "./core/types.js";
import { jestRunner } from "./runners/jest.js";
import { mockDefiner } from "./styles/expect.js";

export * from "./common.js";

followClearing(() => jest.fn());

/** For generated files: the constructor of a mock that is verified when its Jest test ends. */
export const defineMock: DefineMock = mockDefiner(
  singleton("jest", () => jestRunner({ afterEach, beforeEach, expect })),
);
