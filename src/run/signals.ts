import { setImmediate as turn } from "node:timers/promises";

export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs a synchronous step to its end, and only then lets a signal end the process.
 *
 * At any other time mocker has no handler. One would not run while a request to the compiler blocks the event loop,
 * whereas the default ends the process at once, and the compiler's process ends when its input closes.
 */
export async function uninterrupted<T>(step: () => T): Promise<T> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received ??= signal;
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return step();
  } finally {
    // Signals are delivered in the loop's poll phase, and only a second turn is sure to pass through it.
    await turn();
    await turn();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}
