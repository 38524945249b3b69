import { labelOf, type Settings } from "../config/config.js";
import { resolvePath } from "../shared/paths.js";
import { error } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { DECLARATION_FILE, SOURCE_FILE } from "../shared/source-files.js";
import type { Planning } from "./planning.js";

/** The absolute path of the `defaults` file. Absent where there is none, or a problem says why it will not do. */
export function defaultsFileOf({ defaults }: Settings, { reader, problems }: Planning): string | undefined {
  // An empty value takes back one that was inherited.
  if (!defaults?.value) return undefined;
  const path = resolvePath(defaults.base, defaults.value);
  const kind = reader.kindOf(path);
  if (kind === "file" && SOURCE_FILE.test(path) && !DECLARATION_FILE.test(path)) return path;
  const message = `${labelOf("defaults", defaults)} names ${code(defaults.value)}, which ${kind ? "is no file of code" : "does not exist"}.`;
  problems.push(
    error(
      defaults.place,
      message,
      `Give the path of a \`.ts\` file, with its extension, relative to ${defaults.base}.`,
    ),
  );
  return undefined;
}
