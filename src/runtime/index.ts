import { mockDefiner } from "./mock/define-mock.js";
import type { DefineMock } from "./types.js";

export * from "./common.js";

/** For generated files: the constructor of a mock that the test verifies itself. */
export const defineMock: DefineMock = mockDefiner();
