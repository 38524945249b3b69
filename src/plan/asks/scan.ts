import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import type { Scan, Vocabulary } from "../../model/demand.js";
import { compareText } from "../../shared/collections.js";
import { isGenerated } from "../../shared/generated-files.js";
import { foldersUpFrom, kindOf } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { BUILD_FOLDERS, holdsCode, SOURCE_FILE, sourceText, TOOL_FOLDER } from "../../shared/source-files.js";
import { attempt } from "../../shared/system-error.js";
import { AskReader } from "./reader.js";

const PROJECT_FILES = ["package.json", "tsconfig.json"];

/** If more words of the vocabulary have changed, searching every file for each takes longer than parsing them all again. */
const MOST_CHANGED_WORDS = 200;

/** The folder whose files may ask: the nearest at or above the config's that has a `package.json` or a tsconfig. */
export function projectFolder(configDir: string, reader: Reader): string {
  const isProject = (folder: string): boolean => PROJECT_FILES.some((name) => reader.kindOf(join(folder, name)));
  return foldersUpFrom(configDir).find(isProject) ?? configDir;
}

/**
 * Reads what each source file under `root` asks for, whether or not a tsconfig includes it. `earlier` has files that have
 * not changed since they were read.
 */
export function scanProject(root: string, vocabulary: Vocabulary, reader: Reader, earlier?: Scan): Scan {
  const changedWords = earlier ? difference(earlier.vocabulary, vocabulary) : [];
  const known = earlier && changedWords.length <= MOST_CHANGED_WORDS ? earlier.files : {};
  const hasChangedWord = (path: string): boolean => {
    const text = changedWords.length > 0 ? (sourceText(path) ?? "") : "";
    return changedWords.some((word) => text.includes(word));
  };
  const askReader = new AskReader(vocabulary);
  const files: Scan["files"] = {};
  for (const path of sourceFilesUnder(root, reader, holdsCode)) {
    if (path in known && !hasChangedWord(path)) files[path] = known[path] ?? null;
    else if (!isGenerated(path)) files[path] = askReader.read(path, sourceText(path) ?? "");
  }
  reader.note({ sources: Object.keys(files) });
  return { vocabulary, files };
}

function difference(first: Vocabulary, second: Vocabulary): string[] {
  return (["names", "stems", "folders"] as const).flatMap((field) => {
    const words = new Set(first[field]);
    return [...second[field].filter((word) => !words.delete(word)), ...words];
  });
}

/** Sorted. It follows no link to a folder, and skips what tools and builds write. */
export function sourceFilesUnder(
  root: string,
  reader: Reader,
  isSource = (name: string) => SOURCE_FILE.test(name),
): string[] {
  const paths: string[] = [];
  const visit = (folder: string): void => {
    reader.note({ folders: [folder] });
    const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    // `src/build` may hold sources, while a `build` beside a `package.json` holds their copies.
    const isPackage = folder === root || entries.some(({ name }) => name === "package.json");
    for (const entry of entries) {
      const { name } = entry;
      const path = folder.endsWith(sep) ? folder + name : folder + sep + name;
      if (entry.isDirectory()) {
        if (!TOOL_FOLDER.test(name) && !(isPackage && BUILD_FOLDERS.includes(name))) visit(path);
      } else if (isSource(name) && (entry.isFile() || (entry.isSymbolicLink() && kindOf(path) === "file"))) {
        paths.push(path);
      }
    }
  };
  visit(root);
  return paths.sort(compareText);
}
