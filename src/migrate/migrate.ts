import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { keepOutOfBuild } from "../edit/build/keep-out.js";
import { changesFor, type PlannedChanges } from "../edit/user-files/edit-plans.js";
import { formatEdited } from "../edit/user-files/formatting.js";
import { readUserFile, saveChanges, type UserFile, unrestorableEdits, updateOf } from "../edit/user-files/user-file.js";
import type { Change } from "../output/changes.js";
import { compare } from "../output/compare.js";
import type { RunRequest } from "../run/request.js";
import { inSession } from "../run/session.js";
import { isAtOrUnder, relativePath } from "../shared/paths.js";
import { error, hasErrors, type Place, type Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import { ProjectTexts } from "./candidates.js";
import { locateConfig, missingPackages } from "./locate.js";
import { buildMockSet, type ConfigFile } from "./mock-set.js";
import { removalCommands } from "./removal.js";
import type { RewrittenFile } from "./rewrite-file.js";
import { rewriteProject } from "./rewrite-project.js";
import { lineAndColumn } from "./text-edits.js";
import type { ScannedFile } from "./uses/library-uses.js";
import { LIBRARY_NAMES, type LibraryName } from "./uses/proxy-libraries.js";
import { scanFiles } from "./uses/scan.js";
import { TypeErrors } from "./uses/type-errors.js";
import { wantedMocks } from "./wanted-mocks.js";

export interface MigrateOptions {
  dryRun: boolean;
  /** Edit also the files that git could not restore. */
  allowDirty: boolean;
}

/** What a migration did, or on a dry run would do. After an error it has only problems. */
export interface Migration extends PlannedChanges {
  moved: { uses: number; files: number };
  /** How many generated mocks the moved uses have. */
  mocks: number;
  /** `cause` is the one place that keeps this use and others. */
  left: { place: Place; library: LibraryName; reason: string; cause?: Place }[];
  /** The commands that remove the libraries which nothing uses now. */
  removals: string[];
  problems: Problem[];
}

type ScannedUserFile = ScannedFile & UserFile;

const NOTHING: Migration = {
  changes: [],
  moved: { uses: 0, files: 0 },
  mocks: 0,
  details: new Map(),
  notes: [],
  left: [],
  removals: [],
  problems: [],
};

/** Moves the tests under `request.only`, or else under the working directory, off their Proxy libraries. */
export async function migrate(request: RunRequest, { dryRun, allowDirty }: MigrateOptions): Promise<Migration> {
  const planned = await inSession(request, (session) =>
    session.withCompiler((compiler) => planMigration(request, compiler, dryRun)),
  );
  const migration = { ...NOTHING, ...planned };
  const { changes, problems } = migration;
  if (!dryRun && !hasErrors(problems)) {
    if (!allowDirty) problems.push(...refusals(changes, request.cwd));
    if (!hasErrors(problems)) problems.push(...(await saveChanges(changes, request.cwd)));
  }
  return hasErrors(problems) ? { ...NOTHING, problems } : migration;
}

async function planMigration(request: RunRequest, compiler: Compiler, dryRun: boolean): Promise<Partial<Migration>> {
  const { cwd, env, only } = request;
  const reader = new Reader(env);
  const problems: Problem[] = [];
  const config = await locateConfig(request, reader, problems);
  if (hasErrors(problems)) return { problems };
  const root = dirname(config.path);
  const project = new ProjectTexts(root, reader);
  const isChosen = (path: string): boolean => (only.length > 0 ? only : [cwd]).some((each) => isAtOrUnder(path, each));
  const candidates = project.candidates();
  const chosen = candidates.filter(isChosen);
  problems.push(...missingPackages(chosen, project, reader));
  if (hasErrors(problems)) return { problems };

  // Files that are not chosen matter only if they build on one that is, or it on them.
  const related = new Set([...chosen, ...project.importersOf(chosen).filter((path) => candidates.includes(path))]);
  const scan = scanFiles(compiler, reader, [...related], root);
  if (hasErrors(scan.problems)) return { problems: scan.problems };
  const files = scan.files.map((file) => ({ ...file, ...readUserFile(file.path, file.text) }));
  const veto = (file: ScannedFile, library: LibraryName): string | undefined =>
    isChosen(file.path) ? whyKept(file as ScannedUserFile, library, project) : "it was not chosen";
  const movable = files
    .map((file) => ({ ...file, uses: file.uses.filter(({ library }) => !veto(file, library)) }))
    .filter(({ uses }) => uses.length > 0);

  const wanted = wantedMocks(movable);
  let mockSet = await buildMockSet([...new Set(wanted.values())], config, compiler);
  if (hasErrors(mockSet.problems)) return { problems: mockSet.problems };
  const errors = new TypeErrors(
    compiler,
    reader,
    files.map(({ path }) => path),
  );
  const { rewritten, used } = rewriteProject({
    files,
    project,
    wanted,
    mockSet,
    errors,
    veto,
    show: (path) => relativePath(cwd, path),
  });
  if (used.size < mockSet.mocks.size) mockSet = await buildMockSet([...used], config, compiler);

  const own = rewritten.filter(({ file }) => isChosen(file.path));
  const edited = own.filter(({ file, edits }) => edits.result() !== file.text);
  const texts = await formatEdited(
    edited.map(({ file, edits }) => ({ path: file.path, before: file.text, text: edits.result() })),
    reader,
  );
  const generated = compare(mockSet.files, cwd);
  const left = own.flatMap((each) => leftIn(each, dryRun ? undefined : texts.get(each.file.path)));
  const elsewhere = candidates.filter((path) => !isChosen(path)).flatMap((path) => project.librariesOf(path));
  const unused = LIBRARY_NAMES.filter(
    (name) => !elsewhere.includes(name) && !left.some(({ library }) => library === name),
  );
  const isFirstConfig = mockSet.bytes !== undefined && !config.open;
  const paths = mockSet.files.map(({ path }) => path);
  const build = isFirstConfig ? await changesFor([keepOutOfBuild(root, paths, reader, cwd)], reader, cwd) : undefined;
  return {
    ...build,
    changes: [
      ...edited.map(({ file }) => updateOf(file as ScannedUserFile, texts.get(file.path) as string)),
      ...(mockSet.bytes ? [await configChange(config, mockSet.bytes, reader)] : []),
      ...(build?.changes ?? []),
      ...generated.changes,
    ],
    moved: { uses: own.reduce((sum, { moved }) => sum + moved, 0), files: edited.length },
    mocks: used.size,
    left,
    removals: removalCommands(unused, chosen, { cwd, root }, reader),
    problems: [...mockSet.problems, ...generated.problems],
  };
}

function whyKept(
  { syntaxError, unreadableLine }: ScannedUserFile,
  library: LibraryName,
  project: ProjectTexts,
): string | undefined {
  if (syntaxError) return `the file has a syntax error on line ${syntaxError.line}`;
  if (unreadableLine) return `the file is not valid UTF-8 or UTF-16 on line ${unreadableLine}`;
  return project.configures(library)
    ? "the project calls the library's `configure`, which changes what every mock answers"
    : undefined;
}

async function configChange({ path, open }: ConfigFile, bytes: Buffer, reader: Reader): Promise<Change> {
  if (open) return { kind: "update", path, before: readFileSync(path), after: bytes };
  const texts = await formatEdited([{ path, text: bytes.toString() }], reader);
  return { kind: "create", path, after: texts.get(path) as string };
}

/** `saved` is the file's new text, if the places should be in that. A formatter moves a word, but keeps the words' order. */
function leftIn({ file, edits, left }: RewrittenFile, saved: string | undefined): Migration["left"] {
  const edited = edits.result();
  const placeOf = (offset: number): Place => {
    const word = /^\w*/.exec(file.text.slice(offset))?.[0] ?? "";
    const earlier = edited.slice(0, edits.offsetAfter(offset)).split(word).length;
    const moved = saved?.split(word).slice(0, earlier).join(word).length;
    return { file: file.path, ...lineAndColumn(saved ?? file.text, moved ?? offset) };
  };
  return left.map(({ offset, cause, ...rest }) => ({
    place: placeOf(offset),
    ...rest,
    ...(cause !== undefined && { cause: placeOf(cause) }),
  }));
}

function refusals(changes: readonly Change[], cwd: string): Problem[] {
  const found = unrestorableEdits(changes, cwd);
  if (found.length === 0) return [];
  const lines = found.slice(0, 10);
  if (found.length > lines.length) lines.push(`and ${found.length - lines.length} more`);
  const message = ["`mocker migrate` would edit files that git could not restore.", ...lines].join("\n");
  return [error(undefined, message, "Commit them first, or pass --allow-dirty.")];
}
