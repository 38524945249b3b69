// Compiles and runs the drafts, and steps back from what fails, until each file ends as it did.

import { formatEdited } from "../../edit/user-files/formatting.js";
import type { GeneratedFile } from "../../model/generation.js";
import { groupBy } from "../../shared/collections.js";
import { realPath } from "../../shared/paths.js";
import type { Problem } from "../../shared/problems.js";
import { differences } from "../test-runs/differences.js";
import type { TestRun } from "../test-runs/run-tests.js";
import { TypeErrors } from "../uses/type-errors.js";
import type { Job } from "./job.js";
import type { Recorded } from "./record.js";
import { trialRun } from "./recording/trial-run.js";
import { type Failure, retreatFromErrors, retreatFromFailures } from "./rewriting/blame.js";
import { type Draft, draftOf } from "./rewriting/draft.js";
import { withMocksOnDisk } from "./trial-mocks.js";

/** A file that still fails after this many runs stays as it is. */
const MOST_RUNS = 4;

/** Gives the last draft of each subject, in the project's format. `generated` has all the mocks that they may import. */
export async function prove(
  subjects: readonly Recorded[],
  generated: readonly GeneratedFile[],
  job: Job,
): Promise<Map<Recorded, Draft>> {
  const mocks = new Map(generated.map(({ path, text }) => [path, text]));
  const errors = new TypeErrors(
    job.compiler,
    job.reader,
    subjects.map(({ file }) => file.path),
  );
  const drafts = new Map<Recorded, Draft>();
  let open = subjects;
  for (let round = 1; open.length > 0; round++) {
    const compiled = compile(open, mocks, errors);
    const edited = [...compiled].map(([{ file }, { text }]) => ({ path: file.path, before: file.text, text }));
    const texts = await formatEdited(edited, job.reader);
    for (const [subject, draft] of compiled)
      drafts.set(subject, { ...draft, text: texts.get(subject.file.path) as string });
    if (job.dryRun) break;

    const failed: Recorded[] = [];
    for (const [command, own] of groupBy(
      open.filter((each) => drafts.get(each)?.mocks.length),
      (each) => each.command,
    )) {
      job.announce(command, own.length, "prove");
      const tried = new Map(own.map(({ file }) => [file.path, texts.get(file.path) as string]));
      const { run } = await withMocksOnDisk(generated, job.cwd, () => trialRun(command, tried, job.env));
      for (const subject of own) {
        const failures = failuresOf(subject, run);
        const draft = drafts.get(subject) as Draft;
        if (!failures[0]) continue;
        failed.push(subject);
        if (round < MOST_RUNS) retreatFromFailures(failures, draft, subject);
        else for (const mock of draft.mocks) subject.retreats.leaveLoose(mock, failures[0].reason);
      }
    }
    open = failed;
  }
  return drafts;
}

/** Drafts each file again until it has no type error that it did not have before. */
function compile(
  subjects: readonly Recorded[],
  mocks: ReadonlyMap<string, string>,
  errors: TypeErrors,
): Map<Recorded, Draft> {
  const drafts = new Map<Recorded, Draft>();
  for (let open = subjects; open.length > 0; ) {
    for (const subject of open) drafts.set(subject, draftOf(subject));
    const changed = open.filter((subject) => drafts.get(subject)?.mocks.length);
    const texts = new Map(changed.map((subject) => [subject.file.path, drafts.get(subject)?.text as string]));
    const found = groupBy(errors.after(new Map([...mocks, ...texts]), [...texts.keys()]), ({ place }) => place?.file);
    open = changed.filter((subject) => {
      const { path } = subject.file;
      const fresh = found.has(path) ? without(errors.now(path), found.get(path) ?? []) : [];
      if (fresh.length > 0) retreatFromErrors(fresh, drafts.get(subject) as Draft, subject);
      return fresh.length > 0;
    });
  }
  return drafts;
}

/** The lines have moved, so each known error excuses one with its message. */
function without(known: readonly Problem[], errors: readonly Problem[]): Problem[] {
  const excuses = known.map(({ message }) => message);
  return errors.filter(
    ({ message }) => !excuses.includes(message) || excuses.splice(excuses.indexOf(message), 1).length === 0,
  );
}

function failuresOf({ file, before }: Recorded, after: TestRun): Failure[] {
  const path = realPath(file.path);
  const difference = differences(before, after, [path]).get(path);
  if (difference === undefined) return [];
  const passed = before.files.get(path)?.tests.filter(({ status }) => status === "passed") ?? [];
  const broken = after.files
    .get(path)
    ?.tests.filter(({ title, status }) => status === "failed" && passed.some((each) => each.title === title))
    .map(({ title, message }) => ({ title, message, reason: `"${title}" would fail: ${message}` }));
  return broken?.length ? broken : [{ message: difference, reason: `the file would end otherwise: ${difference}` }];
}
