import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { removeLeftovers } from "../output/temporary.js";
import { replaceFile } from "../output/write.js";
import { OWN_FILES } from "../shared/own-package.js";
import { packageFolderOf } from "../shared/paths.js";
import { attempt } from "../shared/system-error.js";

/** Where the text of one entry is kept. No fault in reading or writing it is an error: it only makes a run slower. */
export interface Store {
  read(): { text: string; miss?: undefined } | { text?: undefined; miss: string };
  write(text: string): void;
}

const NO_ENTRY = { miss: "there is no entry" };

/** It gives what `earlier` holds until it has an entry of its own. */
export function memoryStore(earlier: Store): Store {
  let kept: string | undefined;
  return {
    read: () => (kept === undefined ? earlier.read() : { text: kept }),
    write(text) {
      kept = text;
    },
  };
}

/** `request` is all that the result depends on, apart from the disk and the environment. */
export function diskStore(root: string, request: unknown): Store {
  const home = packageFolderOf(root) ?? root;
  const name = createHash("sha256")
    .update(JSON.stringify([root, request]))
    .digest("hex")
    .slice(0, 16);
  const path = join(home, "node_modules/.cache/mocker", `${name}.json`);
  return {
    read() {
      const stored = attempt(() => readFileSync(path, "utf8"));
      if (stored === undefined) return NO_ENTRY;
      const text = stored.slice(stored.indexOf("\n") + 1);
      const isWhole = stored.startsWith(`${checksum(text)}\n`);
      return isWhole ? { text } : { miss: "the entry is damaged, or from another build of mocker" };
    },
    write(text) {
      const folder = dirname(path);
      attempt(() => {
        mkdirSync(folder, { recursive: true });
        replaceFile(path, `${checksum(text)}\n${text}`);
        removeLeftovers(folder);
      });
    },
  };
}

/** A hash of the entry and of mocker's own code, so an entry that passes is whole, and in this build's format. */
function checksum(text: string): string {
  const hash = createHash("sha1").update(OWN_FILES[0]);
  for (const path of OWN_FILES) hash.update(readFileSync(path));
  return hash.update(text).digest("hex");
}
