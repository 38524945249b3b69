import { before, beforeEach } from "node:test";
import { singleton } from "./core/global-state.js";
import type { DefineMock } from "./core/types.js";
import { nodeRunner } from "./runners/node.js";
import { mockDefiner } from "./styles/expect.js";

export * from "./common.js";

/** For generated files: the constructor of a mock that is verified when its node:test test ends. */
export const defineMock: DefineMock = mockDefiner(singleton("node", () => nodeRunner({ before, beforeEach })));
