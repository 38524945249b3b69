import { before, beforeEach } from "node:test";
import type { DefineMock, DefineSpyMock } from "./core/types.js";
import { nodeRunner } from "./runners/node.js";
import { adapterFor } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

const runner = adapterFor("node", () => nodeRunner({ before, beforeEach }));

/** For generated files: the constructor of a mock that is verified when its node:test test ends. */
export const defineMock: DefineMock = mockDefiner(runner);

/** The same for a mock whose methods are the runner's own spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);
