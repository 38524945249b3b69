import { closeSync, constants, openSync } from "node:fs";
import { sep } from "node:path";
import { isBrokenLink } from "./paths.js";
import { reasonOf } from "./system-error.js";

export interface Unreadable {
  /** To follow "cannot be read: ". */
  cause: string;
  /** With no full stop, so that an alternative may follow. */
  fix: string;
}

/** Why the compiler cannot open a file or a folder, if it cannot. */
export function whyUnreadable(path: string): Unreadable | undefined {
  if (sep === "/" && path.includes("\\")) {
    return { cause: "its path has a backslash, which TypeScript takes for a `/`", fix: "Rename it" };
  }
  try {
    // Opening a named pipe would otherwise wait for a writer.
    closeSync(openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)));
    return undefined;
  } catch (cause) {
    if (hasUndecodedName(path)) return { cause: "its name is not valid UTF-8", fix: "Rename it" };
    if (isBrokenLink(path)) return { cause: "it is a link that leads nowhere", fix: "Mend or remove the link" };
    return { cause: reasonOf(cause), fix: "Check its permissions" };
  }
}

/** A listing gives U+FFFD for each byte that is not UTF-8, as in a Latin-1 name. No file opens under the result. */
export function hasUndecodedName(path: string): boolean {
  return path.includes("\uFFFD");
}
