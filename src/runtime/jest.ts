import { afterEach, beforeEach, expect } from "@jest/globals";
import { mockDefiner } from "./mock/define-mock.js";
import { jestRunner } from "./runners/jest.js";
import type { DefineMock } from "./types.js";
import { singleton } from "./world.js";

export * from "./common.js";

/** For generated files: the constructor of a mock that is verified when its Jest test ends. */
export const defineMock: DefineMock = mockDefiner(
  singleton("jest", () => jestRunner({ afterEach, beforeEach, expect })),
);
