// Reads the test files, and runs them once to see what they do with their mocks.

import { readUserFile, type UserFile } from "../../edit/user-files/user-file.js";
import { groupBy } from "../../shared/collections.js";
import { realPath } from "../../shared/paths.js";
import type { Problem } from "../../shared/problems.js";
import { loadProjects } from "../../source/program/load.js";
import { syntaxErrors } from "../../source/program/soundness.js";
import type { TestCommand } from "../test-runs/command.js";
import { differences, hasPassingTest } from "../test-runs/differences.js";
import { runTests, type TestRun } from "../test-runs/run-tests.js";
import { searchOfFile } from "../uses/scan.js";
import type { Job } from "./job.js";
import { describeMock, mockHelperCalledBy } from "./mocked-types.js";
import { instrument } from "./recording/instrument.js";
import { readRecording } from "./recording/recording.js";
import { trialRun } from "./recording/trial-run.js";
import { Retreats, type Subject } from "./rewriting/subject.js";
import { SPIES_ENTRY } from "./syntax/calls.js";
import { isInMockHelper } from "./syntax/mock-helpers.js";
import { readTestFile } from "./syntax/read-test-file.js";

export interface Recorded extends Subject {
  saved: UserFile;
  command: TestCommand;
  /** How its tests end today. */
  before: TestRun;
}

interface Records {
  subjects: Recorded[];
  /** The files that cannot be tightened at all, each with the reason. */
  left: Map<string, string>;
  /** How many of all these are test files. */
  total: number;
  problems: Problem[];
}

export async function record(job: Job): Promise<Records> {
  const { compiler, reader, commands, env, root } = job;
  const paths = [...commands.keys()];
  const { opened, problems } = compiler.guard(() => loadProjects(compiler, paths.map(searchOfFile), reader));
  const left = new Map<string, string>();
  let helpers = 0;
  const read = paths.flatMap((path, index) => {
    const project = opened[index]?.project;
    const source = project?.program.getSourceFile(path);
    if (!project || !source) return [];
    const file = compiler.guard(() => readTestFile(source, (call) => mockHelperCalledBy(call, project)));
    // A test that only imports a helper need not use its mocks.
    if (file.mocks.length === 0 && !SPIES_ENTRY.test(file.text)) return [];
    const saved = readUserFile(path, source.text);
    const faultyLine = syntaxErrors(project, [path])[0]?.place?.line;
    if (faultyLine) left.set(path, `it has a syntax error on line ${faultyLine}`);
    else if (saved.unreadableLine) left.set(path, `it is not valid UTF-8 or UTF-16 on line ${saved.unreadableLine}`);
    else if (file.tests.length === 0) {
      if (file.creations.every(({ node }) => isInMockHelper(node))) return [];
      left.set(path, "other files share its mocks. To tighten their tests, make the mocks there");
      helpers++;
    } else if (file.mocks.length === 0) left.set(path, "its mocks are made in another file");
    return left.has(path) ? [] : [{ file, saved, project, command: commands.get(path) as TestCommand }];
  });

  const subjects: Recorded[] = [];
  for (const [command, own] of groupBy(read, (each) => each.command)) {
    job.announce(command, own.length, "record");
    const { run, events } = await trialRun(
      command,
      new Map(own.map(({ file }, id) => [file.path, instrument(file, id)])),
      env,
    );
    const eventsOf = groupBy(events, (event) => (event.kind === "run" ? event.file : event.spy.file));
    // A test that fails only because it is watched must not set the standard for its file.
    const failing = own.map(({ file }) => realPath(file.path)).filter((path) => hasFailure(run, path));
    const plain = await runTests(command, { files: failing, env });
    const disturbed = differences(plain, run, failing);

    for (const [id, { file, saved, project }] of own.entries()) {
      const path = realPath(file.path);
      const recording = readRecording(file, eventsOf.get(id) ?? []);
      const result = run.files.get(path);
      if (!result) left.set(file.path, run.error ?? "the project's test command does not run it");
      else if (disturbed.has(path)) left.set(file.path, `it cannot be recorded: ${disturbed.get(path)}`);
      else if (!hasPassingTest(run, path)) left.set(file.path, result.error ?? "none of its tests passes");
      else {
        const types = new Map(
          file.mocks.map((mock) => [mock, compiler.guard(() => describeMock(mock, recording, project, root))]),
        );
        subjects.push({ file, recording, types, retreats: new Retreats(), saved, command, before: run });
      }
    }
  }
  return { subjects, left, total: subjects.length + left.size - helpers, problems };
}

function hasFailure({ files }: TestRun, path: string): boolean {
  const result = files.get(path);
  return result !== undefined && (result.error !== undefined || result.tests.some(({ status }) => status === "failed"));
}
