// `mocker-ts/vitest` for `require`, under which Vitest itself cannot be loaded.

import { singleton } from "./core/global-state.js";
import type { DefineMock } from "./core/types.js";
import { runningVitest, vitestRunner } from "./runners/vitest.js";
import { mockDefiner } from "./styles/expect.js";

export * from "./common.js";

export const defineMock: DefineMock = mockDefiner(
  singleton("vitest", () => {
    const vitest = runningVitest();
    if (vitest?.TestRunner) return vitestRunner(vitest, vitest.TestRunner);
    throw new Error(
      'require("mocker-ts/vitest") works only in a test of Vitest 4.1 or later. Use `import`, or set `runner` in .mockery.yaml to the runner in use.',
    );
  }),
);
