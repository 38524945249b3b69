import type { GeneratedFile } from "../model/generation.js";
import type { Change } from "../output/changes.js";
import { fileIdentity, ignoringCase } from "../shared/file-identity.js";
import { isGenerated } from "../shared/generated-files.js";
import { kindOf } from "../shared/paths.js";
import type { Problem } from "../shared/problems.js";
import type { RunResult, Session } from "./session.js";

/**
 * The errors for writes that would replace a file that any config's mocks are made from. Listing those files takes
 * another run of each config, which is made only where a write would replace a file of the user's.
 */
export async function overwrittenSources(
  session: Session,
  configs: readonly (string | undefined)[],
  statuses: readonly { writes: Change[]; result?: RunResult }[],
): Promise<Problem[]> {
  const identityOf = fileIdentity();
  const risky = statuses.flatMap(({ writes, result }) =>
    result ? replacingUsersFiles(writes, result, identityOf) : [],
  );
  if (risky.length === 0) return [];

  const sources = new Map<string, string>();
  for (const config of configs) {
    const { madeFrom, problems } = await session.run(config, { only: [], listsSources: true });
    if (!madeFrom) return problems;
    for (const path of madeFrom) if (kindOf(path)) sources.set(identityOf(path), path);
  }
  const { overwritesSource } = await import("../plan/overwrite.js");
  return risky.flatMap(({ path, place, mocks }) => {
    const source = sources.get(identityOf(path));
    return source ? overwritesSource({ mockName: mocks[0]?.name ?? "", path, place }, source, session.request.cwd) : [];
  });
}

/**
 * The files that would replace one of the user's: by `force-file-write`, or by a name that differs from an input's only
 * in case, which makes them one file on macOS and Windows.
 */
function replacingUsersFiles(
  writes: readonly Change[],
  { files, inputs }: RunResult,
  identityOf: (path: string) => string,
): GeneratedFile[] {
  if (writes.length === 0) return [];
  const inputsByName = new Map([...inputs.files, ...inputs.sources].map((path) => [ignoringCase(path), path]));
  const risky = writes.filter(({ kind, path }) => {
    const replaced =
      kind === "update" ? path : (inputsByName.get(ignoringCase(path)) ?? inputsByName.get(identityOf(path)));
    return replaced !== undefined && kindOf(replaced) === "file" && !isGenerated(replaced);
  });
  return files.filter((file) => risky.some(({ path }) => path === file.path));
}
