import { ConfigEditor } from "../config/editor.js";
import { replaceFile } from "../output/write.js";
import { locateConfigs, namesConfigs } from "../run/configs.js";
import type { RunRequest } from "../run/request.js";
import { uninterrupted } from "../run/signals.js";
import { relativePath } from "../shared/paths.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { reasonOf } from "../shared/system-error.js";
import { type Trial, withTrial } from "./trial.js";

export interface EditRequest {
  cwd: string;
  package: string;
  names: readonly string[];
}

/** What a command did to a config, or why it did nothing. */
export interface Edit {
  /** One sentence for each thing asked for. */
  notes: string[];
  /** What to do once the config is saved. */
  next?: string;
  /** For the mocks that were added. */
  imports?: AddedImport[];
  problems: Problem[];
}

export interface AddedImport {
  /** Where a file must be for `statement` to be right. */
  folder: string;
  statement: string;
}

export type EditCommand = (editor: ConfigEditor, request: EditRequest, trial: Trial) => Edit | Promise<Edit>;

/** Changes the config, and saves it only if there is no error. `saved` is its path, where it was saved. */
export async function editConfig(request: RunRequest, command: EditCommand): Promise<Edit & { saved?: string }> {
  const { cwd, env, search, names, package: key = "" } = request;
  const { paths, problems } = await locateConfigs({ ...request, package: undefined });
  if (paths.length > 1)
    problems.push(error(undefined, `--config names ${paths.length} files.`, "Name the one to edit."));
  if (hasErrors(problems)) return { notes: [], problems };
  const opened = ConfigEditor.open({ cwd, env, search, path: namesConfigs(request) ? paths[0] : undefined });
  const { editor } = opened;
  if (!editor) return { notes: [], problems: opened.problems };

  const edit = await withTrial(request, (trial) => command(editor, { cwd, package: key, names }, trial));
  problems.push(...opened.problems, ...edit.problems);
  if (!editor.isChanged || hasErrors(problems)) return { notes: [], ...edit, problems };
  await uninterrupted(() => {
    try {
      replaceFile(editor.path, editor.bytes(), true);
    } catch (cause) {
      const message = `Cannot write ${relativePath(cwd, editor.path)}: ${reasonOf(cause)}.`;
      problems.push(error(undefined, message, "Check that its folder is writable and has space."));
    }
  });
  return { notes: [], ...edit, problems, saved: editor.path };
}
