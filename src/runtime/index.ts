import type { DefineMock, DefineModuleMock } from "./core/types.js";
import { cannotReplace, moduleMockDefiner } from "./modules/module-mock.js";
import { mockDefiner } from "./styles/expect.js";

export * from "./common.js";

/** For generated files: the constructor of a mock that the test verifies itself. */
export const defineMock: DefineMock = mockDefiner();

/** For generated files. It throws, since nothing here can replace a module. */
export const defineModuleMock: DefineModuleMock = moduleMockDefiner(undefined, cannotReplace);
