import { mockDefiner } from "./mock/define-mock.js";
import { nodeRunner } from "./runners/node.js";
import type { DefineMock } from "./types.js";
import { singleton } from "./world.js";

export * from "./common.js";

/** For generated files: the constructor of a mock that is verified when its node:test test ends. */
export const defineMock: DefineMock = mockDefiner(singleton("node", nodeRunner));
