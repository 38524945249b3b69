import { saveChanges } from "../../edit/user-files/user-file.js";
import type { GeneratedFile } from "../../model/generation.js";
import { opposite } from "../../output/changes.js";
import { compare } from "../../output/compare.js";
import { write } from "../../output/write.js";
import { SIGNALS } from "../../run/signals.js";
import { Failure } from "../../shared/failure.js";

/** Has the mocks on the disk while `work` runs, since a runner resolves only what is there. */
export async function withMocksOnDisk<T>(
  files: readonly GeneratedFile[],
  cwd: string,
  work: () => Promise<T>,
): Promise<T> {
  const { changes, problems } = compare(files, cwd);
  const [problem] = problems.length > 0 ? problems : await saveChanges(changes, cwd);
  if (problem) throw new Failure(problem.place, problem.message, problem.fix);

  const undo = (): void => {
    for (const signal of SIGNALS) process.off(signal, stop);
    write(changes.map(opposite), cwd);
  };
  const stop = (signal: NodeJS.Signals): void => {
    undo();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await work();
  } finally {
    undo();
  }
}
