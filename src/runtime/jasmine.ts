import type { DefineMock, DefineModuleMock, DefineSpyMock } from "./core/types.js";
import { cannotReplace, moduleMockDefiner } from "./modules/module-mock.js";
import { jasmineRunner } from "./runners/jasmine.js";
import { adapterFor } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

const runner = adapterFor("jasmine", jasmineRunner);

/** For generated files: the constructor of a mock that is verified when its Jasmine test ends. */
export const defineMock: DefineMock = mockDefiner(runner);

/** For generated files: the constructor of a mock whose methods are spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);

/** For generated files. It throws, since nothing here can replace a module. */
export const defineModuleMock: DefineModuleMock = moduleMockDefiner(runner, cannotReplace);
