import type { DefineMock } from "./core/types.js";
import { mockDefiner } from "./styles/expect.js";

export * from "./common.js";

/** For generated files: the constructor of a mock that the test verifies itself. */
export const defineMock: DefineMock = mockDefiner();
