// `mocker-ts/vitest` for `require`, under which Vitest itself cannot be loaded.

import { mockDefiner } from "./mock/define-mock.js";
import { runningVitest, vitestRunner } from "./runners/vitest.js";
import type { DefineMock } from "./types.js";
import { singleton } from "./world.js";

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
