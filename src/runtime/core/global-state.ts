import { singleton } from "./singletons.js";

interface GlobalState {
  /** Orders expectations and calls across mocks. */
  clock: number;
  /** Arguments are being matched or printed. A getter or `toJSON` may lead into a mock then, which is no call of it. */
  isInspecting: boolean;
  /** The last error that a user's code threw during a comparison. `arg.not` sees by it that a mismatch proves nothing. */
  lastThrown: { readonly error: unknown } | undefined;
}

export const globalState: GlobalState = singleton("globals", () => ({
  clock: 0,
  isInspecting: false,
  lastThrown: undefined,
}));

export function withInspecting<T>(isInspecting: boolean, action: () => T): T {
  const before = globalState.isInspecting;
  globalState.isInspecting = isInspecting;
  try {
    return action();
  } finally {
    globalState.isInspecting = before;
  }
}
