import { ignoringCase } from "../shared/file-identity.js";
import { relativePath } from "../shared/paths.js";
import { error, type Place, type Problem } from "../shared/problems.js";
import { code } from "../shared/quote.js";

/** The error for a mock whose path is, or is another name for, a file that the mocks are made from. */
export function overwritesSource(
  { mockName, path, place }: { mockName: string; path: string; place: Place | undefined },
  source: string,
  dir: string,
): Problem {
  const how = ignoringCase(path) === ignoringCase(source) ? "on macOS and Windows" : "through a link";
  const alias = path === source ? "" : ` ${relativePath(dir, path)} is the same file ${how}.`;
  const message = `${code(mockName)} would overwrite ${relativePath(dir, source)}, which is a source file.${alias}`;
  return error(place, message, "Give it another `filename` or `dir`. `force-file-write` does not allow this.");
}
