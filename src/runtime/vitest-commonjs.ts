// `mocker-ts/vitest` for `require`, under which Vitest itself cannot be loaded.

import type { DefineMock, DefineModuleMock, DefineSpyMock } from "./core/types.js";
import { moduleMockDefiner } from "./modules/module-mock.js";
import { vitestReplacer } from "./modules/vitest.js";
import { runningVitest, vitestRunner } from "./runners/vitest.js";
import { adapterFor } from "./runners/which.js";
import { mockDefiner } from "./styles/expect.js";
import { spyDefiner } from "./styles/spy.js";

export * from "./common.js";

const runner = adapterFor("vitest", () => {
  const vitest = runningVitest();
  if (vitest?.TestRunner) return vitestRunner(vitest, vitest.TestRunner);
  throw new Error(
    'require("mocker-ts/vitest") works only in a test of Vitest 4.1 or later. Use `import`, or set `runner` in .mockery.yaml to the runner in use.',
  );
});

export const defineMock: DefineMock = mockDefiner(runner);

/** For generated files: the constructor of a mock whose methods are spies. */
export const defineSpyMock: DefineSpyMock = spyDefiner(runner);

/** For generated files: a shared mock that takes the place of a module. */
export const defineModuleMock: DefineModuleMock = moduleMockDefiner(
  runner,
  vitestReplacer(runningVitest()?.vi, runningVitest()?.TestRunner),
);
