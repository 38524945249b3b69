import { refuseUnrestorable, saveInPlace, type Update } from "../edit/user-files/user-file.js";
import type { RunRequest } from "../run/request.js";
import { inSession } from "../run/session.js";
import { Failure } from "../shared/failure.js";
import type { Problem } from "../shared/problems.js";
import { type Plan, planMigration } from "./plan-migration.js";
import { type Verification, verify } from "./verify.js";

export interface MigrateOptions {
  dryRun: boolean;
  /** Edit also the files that git could not restore. */
  allowDirty: boolean;
  /** Run the tests before and after. */
  verifies: boolean;
  /** Does a step that takes long. `label` says which. */
  step<T>(label: string, work: () => Promise<T>): Promise<T>;
  /** Gets each test command, before it is first run. */
  announce(commandLine: string): void;
}

/** What a migration did, or on a dry run would do. After an error it has only problems, and no file has changed. */
export interface Migration extends Omit<Plan, "reach" | "runners"> {
  verification?: Verification;
  problems: Problem[];
}

/** Ends a migration that has found these. */
class Refused extends Error {
  constructor(readonly problems: Problem[]) {
    super();
  }
}

/** Moves the tests under `request.only`, or else under the working directory, off their Proxy libraries. */
export async function migrate(request: RunRequest, options: MigrateOptions): Promise<Migration> {
  const { dryRun, allowDirty, verifies, step } = options;
  const { cwd } = request;
  // The compiler ends with each plan, so that the tests have its memory.
  const plan = async (restored: ReadonlyMap<string, string>): Promise<Plan> => {
    const planned = await step("Moving the tests", () =>
      inSession(request, (session) =>
        session.withCompiler((compiler) => planMigration(request, compiler, { dryRun, restored })),
      ),
    );
    if ("problems" in planned) throw new Refused(planned.problems);
    if (!dryRun && !allowDirty)
      refuse(
        refuseUnrestorable(
          "migrate",
          planned.changes.map(({ path }) => path),
          cwd,
        ),
      );
    return planned;
  };
  const save = async (changes: readonly Update[]): Promise<void> => refuse(await saveInPlace(changes, cwd));

  try {
    if (dryRun && verifies) throw new Failure(undefined, "--verify has to write the files.", "Leave out --dry-run.");
    const first = await plan(new Map());
    if (verifies && first.changes.length > 0) return await verify(first, { ...options, request, plan, save });
    if (!dryRun) await save(first.changes);
    return { ...first, problems: [] };
  } catch (cause) {
    if (!(cause instanceof Refused || cause instanceof Failure)) throw cause;
    const problems = cause instanceof Refused ? cause.problems : [cause.problem];
    return { changes: [], moved: 0, left: [], removals: [], problems };
  }
}

function refuse(problems: Problem[]): void {
  if (problems.length > 0) throw new Refused(problems);
}
