import { EXIT, type Invocation, type Run } from "../cli/terminal/invocation.js";
import { withProgress } from "../cli/terminal/progress.js";
import type { Terminal } from "../cli/terminal/terminal.js";
import { ConfigEditor } from "../config/editor.js";
import { Refusal } from "../config/yaml/tree.js";
import { compare } from "../output/compare.js";
import { replaceFile } from "../output/write.js";
import { plan } from "../plan/plan.js";
import { locateConfigs, namesConfigs } from "../run/configs.js";
import { generate } from "../run/pipeline.js";
import { uninterrupted } from "../run/signals.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { reasonOf } from "../shared/system-error.js";
import { Compiler, CompilerFailure } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";
import type { EditRequest } from "./add.js";
import type { Edit, Pipeline } from "./trial.js";

/** Runs `work` with a compiler that starts when first needed. What stops the work becomes a problem. */
export async function withPipeline<Result extends { problems: Problem[] }>(
  { cwd }: Invocation,
  terminal: Terminal,
  work: (pipeline: Pipeline) => Result | Promise<Result>,
): Promise<Result | { problems: Problem[] }> {
  let started: Compiler | undefined;
  const compiler = (): Compiler => {
    started ??= new Compiler(cwd);
    return started;
  };
  const pipeline: Pipeline = {
    plan: (config) => plan(config, (searches) => new Sources(compiler()).find(searches)),
    async generate(config) {
      const { files, exports, problems } = await generate(config, { compiler: compiler() });
      return { exports, problems: [...problems, ...compare(files, cwd).problems] };
    },
  };
  try {
    return await withProgress(terminal, "Reading the packages", async () => work(pipeline));
  } catch (cause) {
    if (cause instanceof Refusal) return { problems: [cause.problem] };
    if (!(cause instanceof CompilerFailure)) throw cause;
    return { problems: [error(undefined, cause.message, "Run mocker again.")] };
  } finally {
    started?.close();
  }
}

/** Runs a write that a signal must not cut short. */
export function saving(name: string, write: () => void): Promise<Problem[]> {
  return uninterrupted(() => {
    try {
      write();
      return [];
    } catch (cause) {
      return [
        error(
          undefined,
          `Cannot write ${name}: ${reasonOf(cause)}.`,
          "Check that its folder is writable and has space.",
        ),
      ];
    }
  });
}

/** A command that changes the config, and saves it only if there is no error. */
export function editingCommand(
  edit: (editor: ConfigEditor, request: EditRequest, pipeline: Pipeline) => Edit | Promise<Edit>,
): Run {
  return async (invocation, terminal) => {
    const { cwd, env, search, names, package: key = "" } = invocation;
    const { paths, problems } = await locateConfigs({ ...invocation, package: undefined });
    if (paths.length > 1)
      problems.push(error(undefined, `--config names ${paths.length} files.`, "Name the one to edit."));
    const path = namesConfigs(invocation) ? paths[0] : undefined;
    const { editor, problems: read } = hasErrors(problems)
      ? { editor: undefined, problems: [] }
      : ConfigEditor.open({ cwd, env, search, path });
    const result =
      editor &&
      (await withPipeline(invocation, terminal, (pipeline) => edit(editor, { cwd, package: key, names }, pipeline)));
    problems.push(...read, ...(result?.problems ?? []));
    if (editor?.isChanged && !hasErrors(problems)) {
      problems.push(
        ...(await saving(terminal.path(editor.path), () => replaceFile(editor.path, editor.bytes(), true))),
      );
    }
    terminal.problems(problems);
    if (!editor || hasErrors(problems)) return EXIT.badInput;
    const { notes, next } = result as Edit;
    const ending = editor.isChanged ? `Updated ${terminal.path(editor.path)}. ${next}` : "Nothing changed.";
    terminal.info([...notes, ending].join("\n"));
    return EXIT.done;
  };
}
