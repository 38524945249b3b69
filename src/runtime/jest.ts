import { afterEach, expect, jest } from "@jest/globals";
import { followClearing } from "./calls/runner-log.js";
import type { SpySpec } from "./core/format.js";
import type { DefineMock, DefineModuleMock, DefineSpyMock } from "./core/types.js";
import { jestReplacer } from "./modules/jest.js";
import { moduleMockDefiner } from "./modules/module-mock.js";
import { deferredJestRunner, jestRunner } from "./runners/jest.js";
import { adapterFor } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

followClearing(() => jest.fn());

const runner = adapterFor("jest", () => (typeof afterEach === "function" ? jestRunner(expect) : deferredJestRunner()));

/** For generated files: the constructor of a mock that is verified when its Jest test ends. */
export const defineMock: DefineMock = mockDefiner(runner);

/** For generated files: the constructor of a mock whose methods are spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);

/**
 * For generated files: makes a `jest.fn()` that has a name. They do not import `@jest/globals` themselves, since under
 * pnpm a project's compiler would not find it.
 *
 * @example
 * const MockMailer = defineSpyMock<keyof Mailer>("Mailer", { send: {} }, { spy: namedSpy });
 */
export const namedSpy: SpySpec["spy"] = (name, implementation) => jest.fn(implementation).mockName(name);

/** For generated files: a shared mock that takes the place of a module. */
export const defineModuleMock: DefineModuleMock = moduleMockDefiner(runner, jestReplacer(jest));
