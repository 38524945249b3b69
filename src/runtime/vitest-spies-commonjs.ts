// `mocker-ts/vitest/spies` for `require`, under which Vitest itself cannot be loaded.

import { runningVitest } from "./runners/vitest.js";
import type { ChainableSpy, Implementation } from "./spies/runner-spies.js";
import { spyFunctions } from "./spies.js";

export * from "./spies-common.js";
export * from "./vitest-commonjs.js";

const { vi } = runningVitest() as unknown as { vi: { fn(body: Implementation): ChainableSpy } };

export const { defineLooseMock, mockOf, mockFunction, calledWith } = spyFunctions("vitest", (body) => vi.fn(body));
