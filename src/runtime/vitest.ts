import * as imported from "vitest";
import { isVitestRunning } from "./core/runner.js";
import type { DefineMock, DefineModuleMock, DefineSpyMock } from "./core/types.js";
import { moduleMockDefiner } from "./modules/module-mock.js";
import { vitestReplacer } from "./modules/vitest.js";
import { runningVitest, type VitestApi, type VitestModule, vitestRunner } from "./runners/vitest.js";
import { adapterFor } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

/** For Vitest before 4.1. Later versions warn of these modules or lack them, so no bundler may see their names. */
async function importOlderApi(specifiers = ["vitest/suite", "vitest/runners"]): Promise<VitestApi> {
  const [suite, runners] = await Promise.all(specifiers.map((specifier) => import(/* @vite-ignore */ specifier)));
  const { getCurrentTest, getCurrentSuite, getHooks } = suite;
  return { getCurrentTest, getCurrentSuite, getSuiteHooks: getHooks, prototype: runners.VitestTestRunner?.prototype };
}

const vitest = runningVitest() ?? (imported as unknown as VitestModule);
// Where neither form of the API is found, the adapter says so.
const api = vitest.TestRunner ?? (isVitestRunning() ? await importOlderApi().catch(() => undefined) : undefined);

const runner = adapterFor("vitest", () => vitestRunner(vitest, api));

/** For generated files: the constructor of a mock that is verified when its Vitest test ends. */
export const defineMock: DefineMock = mockDefiner(runner);

/** For generated files: the constructor of a mock whose methods are spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);

/** For generated files: a shared mock that takes the place of a module. */
export const defineModuleMock: DefineModuleMock = moduleMockDefiner(runner, vitestReplacer(vitest.vi, api));
