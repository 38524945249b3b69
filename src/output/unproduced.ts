import { readdirSync, readFileSync } from "node:fs";
import { dirname, sep } from "node:path";
import { isGenerated } from "../shared/generated-files.js";
import { type Header, readHeader } from "../shared/header.js";
import { realPath } from "../shared/paths.js";
import { TOOL_FOLDER } from "../shared/source-files.js";
import { attempt } from "../shared/system-error.js";
import { isLeftover, isTemporary } from "./temporary.js";

/** What a build makes of a mock. It keeps the header, whose relative path to the config also holds from `dist/`. */
const COMPILED = /\.([cm]?js|jsx|d\.[cm]?ts)$/;

/** A file whose header names the config, which does not produce it. */
export interface PossibleOrphan {
  path: string;
  text: string;
  header: Header;
}

export interface FoundFiles {
  /** Every file with a header that the config does not produce, the mocks of other configs too. */
  generated: string[];
  /** Those of them that may be orphans. */
  possibleOrphans: PossibleOrphan[];
  /** Temporary files of runs that were killed. */
  leftovers: string[];
}

/**
 * Looks under the config's folder and in the folders of `outputs`. `isKnown` names files that are no orphans,
 * which saves reading them. With no config there are only leftovers.
 */
export function findUnproduced(
  config: string | undefined,
  outputs: readonly string[],
  isKnown: (path: string) => boolean = () => false,
): FoundFiles {
  const produced = new Set(outputs);
  const producedEndings = new Set(outputs.map((path) => COMPILED.exec(path)?.[0]));
  const found: FoundFiles = { generated: [], possibleOrphans: [], leftovers: [] };
  const visited = new Set<string>();

  const mayBeOrphan = (path: string): boolean => {
    const ending = COMPILED.exec(path)?.[0];
    return !produced.has(path) && (!ending || producedEndings.has(ending)) && !isKnown(path);
  };
  const visit = (folder: string, isDeep: boolean): void => {
    if (visited.has(folder)) return;
    visited.add(folder);
    for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      const path = folder + sep + entry.name;
      if (entry.isDirectory() && isDeep && !TOOL_FOLDER.test(entry.name)) visit(path, true);
      else if (!entry.isFile()) continue;
      else if (isLeftover(entry.name)) found.leftovers.push(path);
      // A temporary file has mocker's header too, but belongs to a run that is still writing.
      else if (isTemporary(entry.name)) continue;
      else if (config && mayBeOrphan(path) && isGenerated(path)) found.generated.push(path);
    }
  };
  if (config) visit(dirname(config), true);
  for (const output of outputs) visit(dirname(output), false);

  const named = found.generated.sort().flatMap((path) => {
    const text = attempt(() => readFileSync(path, "utf8")) ?? "";
    const header = readHeader(text, path);
    const isCopy = header?.file !== undefined && realPath(header.file) !== realPath(path);
    return header && header.config === config && !isCopy ? [{ path, text, header }] : [];
  });
  if (named.length === 0) return found;
  // Through a link, or on a disk that ignores case, a live mock has a second name.
  const live = new Set(outputs.map(realPath));
  return { ...found, possibleOrphans: named.filter(({ path }) => !live.has(realPath(path))) };
}
