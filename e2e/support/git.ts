import { mustRun } from "./run.js";

/** Makes `folder` a git repository if it is none, and commits all that is in it. */
export async function commitAll(folder: string): Promise<void> {
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "All"]]) await mustRun("git", args, folder);
}
