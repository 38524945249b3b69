import { dirname } from "node:path";
import type { PlannedChanges } from "../../edit/user-files/edit-plans.js";
import {
  refuseUnrestorable,
  saveChanges,
  saveInPlace,
  type Update,
  updateOf,
} from "../../edit/user-files/user-file.js";
import { type Change, opposite } from "../../output/changes.js";
import { compare } from "../../output/compare.js";
import { write } from "../../output/write.js";
import type { RunRequest } from "../../run/request.js";
import { inSession } from "../../run/session.js";
import { kindOf } from "../../shared/paths.js";
import { hasErrors, type Place, type Problem } from "../../shared/problems.js";
import { Reader } from "../../shared/reader.js";
import type { Compiler } from "../../source/program/compiler.js";
import { lineAndColumn } from "../editing/text-edits.js";
import { chooseFiles, type FilesByConfig } from "./choose-files.js";
import type { Announce, Job } from "./job.js";
import { prove } from "./prove.js";
import { type Recorded, record } from "./record.js";
import type { Draft } from "./rewriting/draft.js";
import type { NamedType } from "./rewriting/mocked-type.js";
import { isData, obstacleTo } from "./rewriting/obstacles.js";
import { StrictMocks } from "./strict-mocks.js";
import { importsOf } from "./syntax/calls.js";
import type { LooseMock } from "./syntax/test-file.js";

/** What may make a loose mock, but for the results that `tighten` has written itself. */
const CALLEE = /(?<![\w$.]|\.(resolves|returns)\((?=[\w$.]+\())[\w$.]+(?=[<(])/g;

export interface TightenOptions {
  /** Record and compile, but write nothing. The new texts cannot then be run, since their mocks are not on the disk. */
  dryRun: boolean;
  /** Edit also the files that git could not restore. */
  allowDirty: boolean;
  announce: Announce;
}

export interface TightenedFile {
  path: string;
  /** How many of its mocks are now strict, and how many are `partial` values. */
  mocks: { strict: number; data: number };
  /** Of the assertions about those, how many are now said by expectations or by strictness, and how many stay. */
  assertions: Draft["assertions"];
}

/** What `tighten` did, or on a dry run would do. */
export interface Tightening extends PlannedChanges {
  /** How many test files with loose mocks it looked at. */
  total: number;
  tightened: TightenedFile[];
  /** The mocks that stay loose. An entry with no `mock` is about a whole file. */
  left: { place: Place; mock?: string; reason: string }[];
  problems: Problem[];
}

/** Makes the tests under `request.only`, or else under the working directory, strict. Each config's files are saved together. */
export async function tighten(request: RunRequest, options: TightenOptions): Promise<Tightening> {
  const { cwd, env } = request;
  const withCompiler = <T>(work: (compiler: Compiler) => Promise<T>): Promise<T | { problems: Problem[] }> =>
    inSession(request, (session) => session.withCompiler(work));
  const chosen = await withCompiler(async (compiler) => chooseFiles(request, compiler));
  const { problems } = chosen;
  const byConfig: FilesByConfig = "byConfig" in chosen ? chosen.byConfig : new Map();
  const all: Tightening = { changes: [], details: new Map(), notes: [], total: 0, tightened: [], left: [], problems };
  // This is asked before the tests are run, which may take minutes.
  const edited = [...byConfig].flatMap(([config, files]) => [config, ...files.keys()]).filter(kindOf);
  if (!options.dryRun && !options.allowDirty) problems.push(...refuseUnrestorable("tighten", edited, cwd));

  for (const [config, commands] of byConfig) {
    if (hasErrors(problems)) break;
    const planned = await withCompiler((compiler) => {
      const job = { ...options, root: dirname(config), commands, compiler, reader: new Reader(env), cwd, env };
      return planTightening(job, new StrictMocks(config, { cwd, env }, compiler));
    });
    problems.push(...planned.problems);
    if (!("changes" in planned) || hasErrors(problems)) break;
    if (!options.dryRun) problems.push(...(await save(planned.changes, commands, cwd)));
    if (hasErrors(problems)) break;
    all.changes.push(...planned.changes);
    all.notes.push(...planned.notes);
    all.tightened.push(...planned.tightened);
    all.left.push(...planned.left);
    all.total += planned.total;
    for (const [path, detail] of planned.details) all.details.set(path, detail);
  }
  return all;
}

/** The mocks and the config come first, so the project compiles at every moment. */
async function save(changes: readonly Change[], tests: ReadonlyMap<string, unknown>, cwd: string): Promise<Problem[]> {
  const others = changes.filter(({ path }) => !tests.has(path));
  const problems = await saveChanges(others, cwd);
  if (hasErrors(problems)) return problems;
  problems.push(
    ...(await saveInPlace(
      changes.filter((change): change is Update => tests.has(change.path)),
      cwd,
    )),
  );
  if (hasErrors(problems)) write(others.map(opposite), cwd);
  return problems;
}

async function planTightening(job: Job, strictMocks: StrictMocks): Promise<Tightening | { problems: Problem[] }> {
  strictMocks.checkConfig();
  const { subjects, left, total, problems } = await record(job);
  if (hasErrors(problems)) return { problems };

  const candidates = subjects
    .flatMap((subject) => subject.file.mocks.map((mock) => ({ subject, mock })))
    .filter(({ subject, mock }) => !obstacleTo(mock, subject));
  const offered = await strictMocks.generate(candidates.flatMap(({ subject, mock }) => typeToGenerate(mock, subject)));
  if (hasErrors(offered.problems)) return { problems: offered.problems };
  for (const { subject, mock } of candidates) {
    const type = subject.types.get(mock);
    const strict = type?.named && offered.mocks.get(type.named);
    const others = importsOf(subject.file.source).map(({ specifier }) => specifier);
    if (strict) type.generated = { name: strict.name, specifier: strict.specifierIn(subject.file.path, others) };
  }

  const drafts = await prove(subjects, offered.files, job);
  const changed = [...drafts].filter(([, { mocks }]) => mocks.length > 0);
  const needed = await strictMocks.generate(
    changed.flatMap(([subject, { mocks }]) => mocks.flatMap((mock) => typeToGenerate(mock, subject))),
  );
  const build = await strictMocks.changesFor(needed);
  const generated = compare(needed.files, job.cwd);
  return {
    ...build,
    total,
    changes: [...generated.changes, ...build.changes, ...changed.map(([{ saved }, { text }]) => updateOf(saved, text))],
    tightened: changed.map(([subject, { mocks, assertions }]) => {
      const data = mocks.filter((mock) => isData(mock, subject)).length;
      return { path: subject.file.path, mocks: { strict: mocks.length - data, data }, assertions };
    }),
    left: [
      ...[...left].map(([file, reason]) => ({ place: { file, line: 1, column: 1 }, reason })),
      ...[...drafts].flatMap(([subject, draft]) =>
        leftIn(subject, job.dryRun || draft.mocks.length === 0 ? subject.file.text : draft.text),
      ),
    ],
    problems: [...needed.problems, ...generated.problems],
  };
}

function typeToGenerate(mock: LooseMock, subject: Recorded): NamedType[] {
  const named = subject.types.get(mock)?.named;
  return named && !isData(mock, subject) ? [named] : [];
}

/** `saved` is the text in which the places should be. Whatever else has changed, it makes its loose mocks in the same order. */
function leftIn({ file, retreats }: Recorded, saved: string): Tightening["left"] {
  const staying = file.creations.filter(({ mock }) => saved === file.text || retreats.loose.has(mock));
  let offset = 0;
  return staying.flatMap((creation) => {
    const { node, mock } = creation;
    const callee = node.expression.getText();
    const found = [...saved.matchAll(CALLEE)].find((each) => each[0] === callee && each.index > offset);
    offset = found?.index ?? offset;
    const reason = retreats.loose.get(mock);
    const place = { file: file.path, ...lineAndColumn(saved, offset) };
    return reason !== undefined && mock.creations[0] === creation ? [{ place, mock: mock.name, reason }] : [];
  });
}
