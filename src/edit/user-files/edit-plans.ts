// Turns the edits that `init` wants into changes, and leaves to the user those that it must not make.

import type { Change } from "../../output/changes.js";
import { groupBy } from "../../shared/collections.js";
import { relativePath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { formatEdited } from "./formatting.js";
import { readUserFile, unrestorableFiles, updateOf } from "./user-file.js";

export interface FileEdit {
  path: string;
  /** What it does, in words that a user could follow by hand. */
  instruction: string;
  isNew?: boolean;
  /** For a new file, an existing one that shows which formatter to use. By default, the first that accepts the new file. */
  modelledOn?: string;
  /** The edits that have this mark are made together or not at all. */
  isLinked?: boolean;
  apply(text: string): string;
}

export interface EditPlan {
  /** What the edits are for, to follow "To": "keep the mocks out of the build". */
  purpose: string;
  edits: FileEdit[];
  /** What is left for the user to do or to know. */
  notes: string[];
}

/** The changes that may be made, none of which is saved yet. */
export interface PlannedChanges {
  changes: Change[];
  /** By path, what the change to that file is. */
  details: Map<string, string>;
  /** What is left for the user to do or to know. */
  notes: string[];
}

interface EditedFile {
  change: Change;
  edits: FileEdit[];
  /** Why it must not be changed. */
  obstacles: string[];
}

export async function changesFor(plans: readonly EditPlan[], reader: Reader, cwd: string): Promise<PlannedChanges> {
  const files = await editedFiles(
    plans.flatMap(({ edits }) => edits),
    reader,
    cwd,
  );
  const isLinked = ({ edits }: EditedFile): boolean => edits.some((edit) => edit.isLinked);
  const isAnyBlocked = files.some((file) => isLinked(file) && file.obstacles.length > 0);
  const left = files.filter((file) => file.obstacles.length > 0 || (isAnyBlocked && isLinked(file)));
  const made = files.filter((file) => !left.includes(file));

  const steps = plans.flatMap(({ purpose, edits }) => {
    const lines = left.flatMap(({ change, edits: ofFile }) => {
      const own = ofFile.filter((edit) => edits.includes(edit));
      return own.length > 0 ? `  in ${relativePath(cwd, change.path)}, ${instructionsOf(own)}` : [];
    });
    return lines.length > 0 ? [`To ${purpose}:`, ...lines] : [];
  });
  const byHand = [
    ...steps,
    "That is left to you, since mocker changes a file only where nothing could be lost:",
    ...left.flatMap(({ obstacles }) => obstacles.map((line) => `  ${line}`)),
  ];
  return {
    changes: made.map(({ change }) => change),
    details: new Map(made.map(({ change, edits }) => [change.path, instructionsOf(edits)])),
    notes: [...(left.length > 0 ? [byHand.join("\n")] : []), ...plans.flatMap(({ notes }) => notes)],
  };
}

function instructionsOf(edits: readonly FileEdit[]): string {
  return edits.map(({ instruction }) => instruction).join(", and ");
}

async function editedFiles(edits: readonly FileEdit[], reader: Reader, cwd: string): Promise<EditedFile[]> {
  const files = [...groupBy(edits, ({ path }) => path)].map(([path, own]) => {
    const { isNew, modelledOn } = own[0];
    const file = isNew ? undefined : readUserFile(path);
    const model = modelledOn ? readUserFile(modelledOn) : file;
    const text = own.reduce((edited, { apply }) => apply(edited), file?.text ?? "");
    return { path, text, before: model?.text, file, own };
  });
  const texts = await formatEdited(files, reader);
  return files.map(({ path, file, own }) => {
    const text = texts.get(path) as string;
    const change: Change = file ? updateOf(file, text) : { kind: "create", path, after: text };
    const obstacles = file?.unreadableLine
      ? [`${relativePath(cwd, path)}: line ${file.unreadableLine} is not valid UTF-8 or UTF-16`]
      : unrestorableFiles(file ? [path] : [], cwd);
    return { change, edits: own, obstacles };
  });
}
