import { uninterrupted } from "../run/signals.js";
import { error, type Problem } from "../shared/problems.js";
import { reasonOf } from "../shared/system-error.js";

/** Runs a write that a signal must not cut short. `name` is the file, as a message should show it. */
export function saving(name: string, write: () => void): Promise<Problem[]> {
  return uninterrupted(() => {
    try {
      write();
      return [];
    } catch (cause) {
      const fix = "Check that its folder is writable and has space.";
      return [error(undefined, `Cannot write ${name}: ${reasonOf(cause)}.`, fix)];
    }
  });
}
