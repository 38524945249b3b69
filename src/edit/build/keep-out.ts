import { basename } from "node:path";
import type { Reader } from "../../shared/reader.js";
import type { EditPlan } from "../user-files/edit-plans.js";
import { planBuildEdits } from "./plan-edits.js";

/** What it takes to keep the mocks of a config in `dir` out of the build. */
export function keepOutOfBuild(dir: string, mocks: readonly string[], reader: Reader, cwd: string): EditPlan {
  const { edits, notes } = planBuildEdits(dir, mocks, reader, cwd);
  return {
    purpose: "keep the mocks out of the build",
    // The edits of tsconfigs depend on each other.
    edits: edits.map((edit) => ({ ...edit, isLinked: !edit.isNew && basename(edit.path) !== "package.json" })),
    notes,
  };
}
