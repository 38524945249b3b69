// Has the project's test runner generate the mocks, so that nobody needs to run `mocker generate`.

import { dirname, join } from "node:path";
import { CONFIG_NAMES } from "../../config/find.js";
import { detectRunners } from "../../plan/runner.js";
import { foldersUpFrom, isAtOrUnder, kindOf, relativePath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { callOf } from "../../shared/scripts.js";
import type { EditPlan, FileEdit } from "../user-files/edit-plans.js";
import { setting } from "../user-files/json-edits.js";
import { jestLine } from "./jest-line.js";
import { type RunnerLine, TestedPackage } from "./tested-package.js";
import { vitestLine } from "./vitest-line.js";

export interface RunnerPlan extends EditPlan {
  /** The tests generate already, or will once `edits` are made. */
  generates: boolean;
}

/** `config` is the path of the config that is about to be written. */
export async function planRunnerLine(config: string, reader: Reader, cwd: string): Promise<RunnerPlan> {
  const purpose = "have the tests generate the mocks";
  // A `package.json` that only sets a folder's module type runs no tests.
  const manifest = reader.manifests.first(foldersUpFrom(dirname(config)), ({ fields }) => fields.join() !== "type");
  // Whoever runs `init` in a part of a package has not asked to change how all of it is tested.
  if (!manifest || !isAtOrUnder(manifest.dir, cwd)) return { purpose, edits: [], notes: [], generates: false };
  const isFound = CONFIG_NAMES.some((name) => join(manifest.dir, name) === config);
  const tested = new TestedPackage(manifest, isFound ? undefined : config, reader, cwd);

  const [runner] = detectRunners(manifest.dir, reader).runners;
  const { kind, edit, note }: RunnerLine =
    runner === "vitest" ? await vitestLine(tested) : runner === "jest" ? jestLine(tested) : { kind: "script" };
  const notes = note ? [note] : [];
  if (kind !== "script") return { purpose, edits: edit ? [edit] : [], notes, generates: kind === "line" };
  // Generating before a `mocker check` would leave it nothing to find.
  if (tested.commands.some(({ words }) => callOf(/^mocker(-ts)?$/, words).length > 0)) {
    return { purpose, edits: [], notes, generates: false };
  }
  const edits = scriptEdits(tested);
  return { purpose, edits, notes, generates: edits.length > 0 && "test" in manifest.scripts };
}

function scriptEdits({ manifest: { path, dir, scripts }, config }: TestedPackage): FileEdit[] {
  // Yarn runs no `pre` scripts from version 2 on.
  const isModernYarn = foldersUpFrom(dir).some((folder) => kindOf(join(folder, ".yarnrc.yml")));
  const name = isModernYarn && scripts.test ? "test" : "pretest";
  const named = config && relativePath(dir, config);
  // No quotes make every character plain in both sh and cmd.exe.
  if (named && /["$`%!\\\n]/.test(named)) return [];
  const command = named ? `mocker generate --config "${named}"` : "mocker generate";
  const present = typeof scripts[name] === "string" ? scripts[name].trim() : "";
  return [setting(path, ["scripts", name], present ? `${command} && ${present}` : command)];
}
