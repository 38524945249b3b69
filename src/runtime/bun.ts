import * as bun from "bun:test";
import type { DefineMock, DefineModuleMock, DefineSpyMock } from "./core/types.js";
import { bunReplacer } from "./modules/bun.js";
import { moduleMockDefiner } from "./modules/module-mock.js";
import { bunRunner } from "./runners/bun.js";
import { adapterFor } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

const runner = adapterFor("bun", () => bunRunner(bun));

/** For generated files: the constructor of a mock that is verified when its Bun test ends. */
export const defineMock: DefineMock = mockDefiner(runner);

/** For generated files: the constructor of a mock whose methods are spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);

/** For generated files: a shared mock that takes the place of a module. */
export const defineModuleMock: DefineModuleMock = moduleMockDefiner(runner, bunReplacer(bun));
