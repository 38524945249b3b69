// Has the project's test runner generate the mocks, so that nobody needs to run `mocker generate`.

import { dirname, join } from "node:path";
import { CONFIG_NAMES } from "../../config/find.js";
import { detectRunners } from "../../plan/runner.js";
import { groupBy } from "../../shared/collections.js";
import type { Manifest } from "../../shared/manifests.js";
import { foldersUpFrom, isAtOrUnder, kindOf, relativePath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { callOf } from "../../shared/scripts.js";
import type { EditPlan, FileEdit } from "../user-files/edit-plans.js";
import { jsonEdit } from "../user-files/json-edits.js";
import { jestLine } from "./jest-line.js";
import { type RunnerLine, TestedPackage } from "./tested-package.js";
import { vitestLine } from "./vitest-line.js";
import { workspacePackages } from "./workspace.js";

export interface RunnerPlan extends EditPlan {
  /** The tests generate already, or will once `edits` are made. */
  generates: boolean;
}

type PackagePlan = Omit<RunnerPlan, "purpose"> & Pick<RunnerLine, "kind">;

/** `config` is the path of the config that is about to be written. */
export async function planRunnerLine(config: string, reader: Reader, cwd: string): Promise<RunnerPlan> {
  const purpose = "have the tests generate the mocks";
  // A `package.json` that only sets a folder's module type runs no tests.
  const manifest = reader.manifests.first(foldersUpFrom(dirname(config)), ({ fields }) => fields.join() !== "type");
  // Whoever runs `init` in a part of a package has not asked to change how all of it is tested.
  if (!manifest || !isAtOrUnder(manifest.dir, cwd)) return { purpose, edits: [], notes: [], generates: false };
  const isFound = CONFIG_NAMES.some((name) => join(manifest.dir, name) === config);
  const testedOf = (each: Manifest): TestedPackage =>
    new TestedPackage(each, isFound ? undefined : config, reader, cwd);

  const tested = testedOf(manifest);
  const root = await planPackage(tested);
  const members: PackagePlan[] = [];
  for (const member of workspacePackages(manifest, reader).map(testedOf)) {
    // A package's own script may not read the root's config. Without one, that config is what runs its tests.
    if (member.hasTestScript || (root.kind === "script" && hasOwnRunner(member)))
      members.push(await planMember(member));
  }
  const plans = [root, ...members];
  const deciding = members.length > 0 && !tested.hasTestScript ? members : plans;
  // Packages may share a runner's config.
  const alike = groupBy(
    plans.flatMap(({ edits }) => edits),
    ({ path, instruction }) => `${path} ${instruction}`,
  );
  return {
    purpose,
    edits: [...alike.values()].map(([first]) => first),
    notes: [...new Set(plans.flatMap(({ notes }) => notes))],
    generates: deciding.every(({ generates }) => generates),
  };
}

async function planPackage(tested: TestedPackage): Promise<PackagePlan> {
  const { manifest, reader } = tested;
  const [runner] = detectRunners(manifest.dir, reader).runners;
  const { kind, edit, note }: RunnerLine =
    runner === "vitest" ? await vitestLine(tested) : runner === "jest" ? jestLine(tested) : { kind: "script" };
  const notes = note ? [note] : [];
  const runs = (program: RegExp): boolean => tested.commands.some(({ words }) => callOf(program, words).length > 0);
  // In `tsc && jest`, the compiler needs the mocks before the runner starts.
  const needsScript = kind === "script" || runs(/^((vue-)?tsc|tsgo)$/);
  // Generating before a `mocker check` would leave it nothing to find.
  const scripts = needsScript && !runs(/^mocker(-ts)?$/) ? scriptEdits(tested) : [];
  const generates = kind === "line" || (scripts.length > 0 && "test" in manifest.scripts);
  return { kind, edits: [...(edit ? [edit] : []), ...scripts], notes, generates };
}

/** A package of the workspace, where a line would break the tests unless the package can load mocker. */
async function planMember(member: TestedPackage): Promise<PackagePlan> {
  const { path, dir, dependencies } = member.manifest;
  const plan = await planPackage(member);
  // The script is enough, and advice on doing without it would repeat for each package.
  const notes = plan.kind === "script" ? [] : plan.notes;
  // Yarn shows a package only the modules and commands that it lists itself.
  const canLoad = isModernYarn(dir)
    ? dependencies.includes("mocker-ts")
    : member.reader.manifests.installed("mocker-ts", dir);
  if (canLoad || plan.edits.length === 0) return { ...plan, notes };
  const steps = [
    `To have the tests of ${member.nameOf(dir)} generate the mocks:`,
    `  in ${member.nameOf(path)}, add mocker-ts to "devDependencies", and install it`,
    ...plan.edits.map((edit) => `  in ${edit.isNew ? "a new " : ""}${member.nameOf(edit.path)}, ${edit.instruction}`),
  ];
  return { kind: "by hand", edits: [], notes: [steps.join("\n")], generates: false };
}

function hasOwnRunner({ manifest: { dir }, reader }: TestedPackage): boolean {
  const { manifest: source } = detectRunners(dir, reader);
  return source !== undefined && dirname(source) === dir;
}

function isModernYarn(dir: string): boolean {
  return foldersUpFrom(dir).some((folder) => kindOf(join(folder, ".yarnrc.yml")));
}

function scriptEdits({ manifest: { path, dir, scripts }, config }: TestedPackage): FileEdit[] {
  // Yarn runs no `pre` scripts from version 2 on.
  const name = isModernYarn(dir) && scripts.test ? "test" : "pretest";
  const named = config && relativePath(dir, config);
  // No quotes make every character plain in both sh and cmd.exe.
  if (named && /["$`%!\\\n]/.test(named)) return [];
  const command = named ? `mocker generate --config "${named}"` : "mocker generate";
  const present = typeof scripts[name] === "string" ? scripts[name].trim() : "";
  return [jsonEdit(path, ["scripts", name], present ? `${command} && ${present}` : command)];
}
