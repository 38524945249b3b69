import { formatEdited } from "../edit/user-files/formatting.js";
import { type Update, updateOf } from "../edit/user-files/user-file.js";
import type { RunRequest } from "../run/request.js";
import { isAtOrUnder, relativePath } from "../shared/paths.js";
import { hasErrors, type Place, type Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import { lineAndColumn } from "./editing/text-edits.js";
import { removalCommands } from "./removal.js";
import { unmetRequirements, wrongPaths } from "./requirements.js";
import type { RewrittenFile } from "./rewrite-file.js";
import { rewriteProject } from "./rewrite-project.js";
import type { SpyRunner } from "./test-runs/command.js";
import type { ScannedFile } from "./uses/library-uses.js";
import { ProjectTexts, workspaceRoot } from "./uses/project-texts.js";
import { type LibraryName, PROXY_LIBRARIES } from "./uses/proxy-libraries.js";
import { Reach } from "./uses/reach.js";
import { scanFiles } from "./uses/scan.js";
import { TypeErrors } from "./uses/type-errors.js";

/** What a migration would do. */
export interface Plan {
  changes: Update[];
  /** The runner of each edited file. */
  runners: { path: string; runner: SpyRunner }[];
  moved: number;
  /** `cause` is the one place that keeps this use and others. */
  left: { place: Place; library: LibraryName; reason: string; cause?: Place }[];
  /** The commands that remove the libraries which nothing uses then. */
  removals: string[];
  reach: Reach;
}

export interface PlanOptions {
  /** Whether the places of the uses that are left are wanted in the files as they are now. */
  dryRun: boolean;
  /** The files that must stay as they are, each with the reason. */
  restored: ReadonlyMap<string, string>;
}

/** It reads the disk, and writes nothing. */
export async function planMigration(
  request: RunRequest,
  compiler: Compiler,
  { dryRun, restored }: PlanOptions,
): Promise<Plan | { problems: Problem[] }> {
  const { cwd, env, only } = request;
  const reader = new Reader(env);
  const root = workspaceRoot(cwd, reader);
  const project = new ProjectTexts(root, reader);
  const isChosen = (path: string): boolean => (only.length > 0 ? only : [cwd]).some((each) => isAtOrUnder(path, each));
  const importers = [...project.texts.keys()].filter((path) => project.librariesOf(path).length > 0);
  const chosen = importers.filter(isChosen);
  const problems = [...wrongPaths(request, root), ...unmetRequirements(chosen, project, reader)];
  if (hasErrors(problems)) return { problems };

  const reach = new Reach(compiler, reader, importers.length > 0 ? project.texts : new Map());
  // A file that imports no library may get one's exports, or its mocks, from a file that does.
  const indirect = [...reach.to(importers), ...(importers.length > 0 ? project.pathsWith(/\.\s*calledWith\b/) : [])];
  const scan = scanFiles(compiler, reader, [...reach.to(indirect.filter(isChosen))]);
  if (hasErrors(scan.problems)) return { problems: scan.problems };
  const scanned = scan.files.map(({ path }) => path);
  const rewritten = rewriteProject({
    files: scan.files,
    reach,
    errors: new TypeErrors(compiler, reader, scanned),
    reasonToKeep: (file, library) =>
      isChosen(file.path) ? (restored.get(file.path) ?? whyKept(file, library, project)) : "it was not chosen",
    show: (path) => relativePath(cwd, path),
  });

  const own = rewritten.filter(({ file }) => isChosen(file.path));
  const edited = own.filter(({ file, edits }) => edits.result() !== file.text);
  const texts = await formatEdited(
    edited.map(({ file, edits }) => ({ path: file.path, before: file.text, text: edits.result() })),
    reader,
  );
  const left = own.flatMap((each) => leftIn(each, dryRun ? undefined : texts.get(each.file.path)));
  const staying = [
    ...left.map(({ place, library }) => ({ path: place.file, library })),
    ...importers.flatMap((path) =>
      isChosen(path) ? [] : project.librariesOf(path).map((library) => ({ path, library })),
    ),
  ];
  return {
    changes: edited.map(({ file }) => updateOf(file, texts.get(file.path) as string)),
    runners: edited.flatMap(({ file: { path, uses } }) =>
      [...new Set([...uses.map(({ library }) => library), ...project.librariesOf(path)])].map((library) => ({
        path,
        runner: PROXY_LIBRARIES[library].runner,
      })),
    ),
    moved: own.reduce((sum, { moved }) => sum + moved, 0),
    left,
    removals: removalCommands([...project.texts.keys()].filter(isChosen), staying, { cwd, root }, reader),
    reach,
  };
}

function whyKept(
  { path, syntaxError, unreadableLine }: ScannedFile,
  library: LibraryName,
  project: ProjectTexts,
): string | undefined {
  if (syntaxError) return `the file has a syntax error on line ${syntaxError.line}`;
  if (unreadableLine) return `the file is not valid UTF-8 or UTF-16 on line ${unreadableLine}`;
  return project.configures(library, path)
    ? "the project calls the library's `configure`, which changes what every mock answers"
    : undefined;
}

/**
 * `saved` is the file's new text, if the places should be in that. A formatter may have moved a use, so the third `mock`
 * of the edited text is looked up as the third `mock` of the saved one.
 */
function leftIn({ file, edits, left }: RewrittenFile, saved: string | undefined): Plan["left"] {
  const edited = edits.result();
  const placeOf = (offset: number): Place => {
    const word = /^\w*/.exec(file.text.slice(offset))?.[0] ?? "";
    const earlier = edited.slice(0, edits.offsetAfter(offset)).split(word).length;
    const moved = saved?.split(word).slice(0, earlier).join(word).length;
    return { file: file.path, ...lineAndColumn(saved ?? file.text, moved ?? offset) };
  };
  return left.map(({ offset, cause, library, reason }) => ({
    place: placeOf(offset),
    library,
    reason,
    ...(cause !== undefined && { cause: placeOf(cause) }),
  }));
}
