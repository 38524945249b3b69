import { basename } from "node:path";
import type { Change } from "../../output/changes.js";
import { groupBy } from "../../shared/collections.js";
import { relativePath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { formatEdited } from "../user-files/formatting.js";
import { readUserFile, unrestorableEdits, updateOf } from "../user-files/user-file.js";
import type { JsonEdit } from "./edits.js";
import { planBuildEdits } from "./plan-edits.js";

/** What it takes to keep a config's mocks out of the build. Nothing is saved. */
export interface BuildChanges {
  changes: Change[];
  /** By path, what the change to that file is. */
  details: Map<string, string>;
  /** What is left for the user to do or to know. */
  notes: string[];
}

interface PlannedFile {
  change: Change;
  detail: string;
  /** Why it must not be changed. */
  obstacles: string[];
}

/** A file that must not be changed is left to the user, in a note. */
export async function keepOutOfBuild(
  dir: string,
  mocks: readonly string[],
  reader: Reader,
  cwd: string,
): Promise<BuildChanges> {
  const { edits, notes } = planBuildEdits(dir, mocks, reader, cwd);
  const files = await plannedFiles(edits, reader, cwd);
  // The edits of tsconfigs depend on each other, so they are made together or not at all.
  const isTsconfig = ({ change }: PlannedFile): boolean =>
    change.kind === "update" && basename(change.path) !== "package.json";
  const isAnyBlocked = files.some((file) => isTsconfig(file) && file.obstacles.length > 0);
  const left = files.filter((file) => file.obstacles.length > 0 || (isAnyBlocked && isTsconfig(file)));
  const made = files.filter((file) => !left.includes(file));
  const byHand = [
    "To keep the mocks out of the build:",
    ...left.map(({ change, detail }) => `  in ${relativePath(cwd, change.path)}, ${detail}`),
    "That is left to you, since mocker changes a file only where nothing could be lost:",
    ...left.flatMap(({ obstacles }) => obstacles.map((line) => `  ${line}`)),
  ];
  return {
    changes: made.map(({ change }) => change),
    details: new Map(made.map(({ change, detail }) => [change.path, detail])),
    notes: left.length > 0 ? [byHand.join("\n"), ...notes] : notes,
  };
}

async function plannedFiles(edits: readonly JsonEdit[], reader: Reader, cwd: string): Promise<PlannedFile[]> {
  const files = [...groupBy(edits, ({ path }) => path)].map(([path, own]) => {
    const { modelledOn } = own[0];
    const model = readUserFile(modelledOn ?? path);
    const file = modelledOn ? undefined : model;
    const text = own.reduce((edited, { apply }) => apply(edited), file?.text ?? "");
    return { path, text, before: model.text, file, detail: own.map(({ instruction }) => instruction).join(", and ") };
  });
  const texts = await formatEdited(files, reader);
  return files.map(({ path, file, detail }) => {
    const text = texts.get(path) as string;
    const change: Change = file ? updateOf(file, text) : { kind: "create", path, after: text };
    const obstacles = file?.unreadableLine
      ? [`${relativePath(cwd, path)}: line ${file.unreadableLine} is not valid UTF-8 or UTF-16`]
      : unrestorableEdits([change], cwd);
    return { change, detail, obstacles };
  });
}
