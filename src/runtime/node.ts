import { before, beforeEach, mock } from "node:test";
import type { DefineMock, DefineModuleMock, DefineSpyMock } from "./core/types.js";
import { moduleMockDefiner } from "./modules/module-mock.js";
import { nodeReplacer } from "./modules/node.js";
import { nodeRunner } from "./runners/node.js";
import { adapterFor } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

const runner = adapterFor("node", () => nodeRunner({ before, beforeEach }));

/** For generated files: the constructor of a mock that is verified when its node:test test ends. */
export const defineMock: DefineMock = mockDefiner(runner);

/** For generated files: the constructor of a mock whose methods are spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);

/** For generated files: a shared mock that takes the place of a module. */
export const defineModuleMock: DefineModuleMock = moduleMockDefiner(runner, nodeReplacer({ mock, beforeEach }));
