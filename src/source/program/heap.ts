import { totalmem } from "node:os";

/**
 * Runs `start`, so that the compiler's process which it spawns collects garbage less often. Nearly all that a load
 * allocates stays in use, so Go's default, a collection each time the heap doubles, takes time and frees little. The
 * limit has it collect more often again where memory is short. Settings of the user's own win.
 */
export function withLargerHeap<T>(start: () => T): T {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const settings = Object.entries({ GOGC: "400", GOMEMLIMIT: String(Math.floor(memory / 2)) });
  const added = settings.filter(([name]) => process.env[name] === undefined);
  // The compiler's client has no option for the environment.
  Object.assign(process.env, Object.fromEntries(added));
  try {
    return start();
  } finally {
    for (const [name] of added) delete process.env[name];
  }
}
