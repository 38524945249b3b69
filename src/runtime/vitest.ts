import * as imported from "vitest";
import type { DefineMock, DefineSpyMock } from "./core/types.js";
import { runningVitest, type VitestApi, type VitestModule, vitestRunner } from "./runners/vitest.js";
import { adapterFor, runningRunner } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

/** For Vitest before 4.1. Later versions warn of this module or lack it, so no bundler may see its name. */
async function importSuiteApi(specifier = "vitest/suite"): Promise<VitestApi> {
  const { getCurrentTest, getCurrentSuite, getHooks } = await import(/* @vite-ignore */ specifier);
  return { getCurrentTest, getCurrentSuite, getSuiteHooks: getHooks };
}

const vitest = runningVitest() ?? (imported as unknown as VitestModule);
// Bun answers an import of Vitest with its own module, which has neither form of the API.
const api = vitest.TestRunner ?? (runningRunner() === "bun" ? undefined : await importSuiteApi());

const runner = adapterFor("vitest", () => vitestRunner(vitest, api as VitestApi));

/** For generated files: the constructor of a mock that is verified when its Vitest test ends. */
export const defineMock: DefineMock = mockDefiner(runner);

/** The same for a mock whose methods are the runner's own spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);
