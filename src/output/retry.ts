import { codeOf } from "../shared/system-error.js";

/** What Windows answers while an editor, an indexer or a virus scanner has the file open. WSL and Docker pass it on. */
const IN_USE = ["EPERM", "EACCES", "EBUSY"];

const PAUSES_IN_MILLISECONDS = [10, 20, 40, 80, 160, 320, 370];

/** Renames or deletes a file, and tries again for a second while another program holds it. */
export function retrying(step: () => void): void {
  for (const pause of PAUSES_IN_MILLISECONDS) {
    try {
      step();
      return;
    } catch (cause) {
      if (!IN_USE.includes(codeOf(cause) ?? "")) throw cause;
    }
    // Blocks, so that no other work of this process sees the files half replaced.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  step();
}
