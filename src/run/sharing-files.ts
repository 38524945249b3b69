import { dirname, resolve } from "node:path";
import type { PlannedFile } from "../model/planned.js";
import type { Plan } from "../plan/plan.js";
import { possibleSpecifiers, SOURCE_FILE, sourceText } from "../shared/source-files.js";
import type { Sources } from "../source/sources.js";

/**
 * Builders may share a table of shapes, which one of their files exports. A run with `only` that makes one of those
 * files must make them all: those that will share the table, and those that do so on the disk.
 */
export function withSharingFiles(planned: Plan, sources: Sources): Plan {
  const { files, all } = planned;
  if (files.length === all.length || !all.some(hasBuilder)) return planned;
  const paths = new Set(files.map(({ path }) => path));
  const onDisk = sharingOnDisk(all);
  if (!files.some(hasBuilder) && !onDisk.flat().some((path) => paths.has(path))) return planned;

  const groups = new Set([...onDisk, ...sources.sharingFiles(planned)]);
  // A file may be in several groups, so the loop also visits the paths that it adds.
  for (const path of paths) {
    for (const group of groups) {
      if (!group.includes(path)) continue;
      groups.delete(group);
      for (const other of group) paths.add(other);
    }
  }
  return { ...planned, files: all.filter(({ path }) => paths.has(path)) };
}

function hasBuilder({ mocks }: PlannedFile): boolean {
  return mocks.some(({ model }) => model === "data");
}

/** Each file that exports a table, with the files that import it. The names are those of `templates/data.hbs`. */
function sharingOnDisk(all: readonly PlannedFile[]): string[][] {
  const stemOf = (path: string): string => path.replace(SOURCE_FILE, "");
  const texts = all.map(({ path }) => ({ path, text: sourceText(path) ?? "" }));
  const sharing = texts.filter(({ text }) => text.includes("sharedBuilder"));
  const holders = sharing.filter(({ text }) => text.includes("defineShapes"));
  const groups = new Map(holders.map(({ path }) => [stemOf(path), [path]]));
  for (const { path, text } of sharing) {
    for (const specifier of possibleSpecifiers(text)) groups.get(stemOf(resolve(dirname(path), specifier)))?.push(path);
  }
  return [...groups.values()];
}
