// What must hold before a migration starts.

import { dirname } from "node:path";
import { detectRunners } from "../plan/runner.js";
import type { RunRequest } from "../run/request.js";
import { foldersUpFrom, isAtOrUnder, kindOf, realPath, relativePath } from "../shared/paths.js";
import { PLUG_AND_PLAY_FIX, plugAndPlayTable } from "../shared/plug-and-play.js";
import { error, type Problem, placeAt } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import type { ProjectTexts } from "./uses/project-texts.js";
import { isInRange, type LibraryName, PROXY_LIBRARIES } from "./uses/proxy-libraries.js";

/** Under Vitest 1, whose `Mock` takes other type arguments, the spies would have no types. */
const TESTED_RUNNERS = { jest: "29 - 30", vitest: "2 - 5" };

const RUNNER_IMPORT = /\bfrom\s*["'](vitest|@jest\/globals|bun:test|node:test|mocha)["']/;

export function wrongPaths({ cwd, only }: RunRequest, root: string): Problem[] {
  return only.flatMap((path) => {
    const name = relativePath(cwd, path);
    if (!kindOf(path)) return [error(undefined, `${name} does not exist.`, "Name a test file, or a folder.")];
    const fix = "Run `mocker migrate` in the project that it belongs to.";
    return isAtOrUnder(path, root) ? [] : [error(undefined, `${name} is outside this project.`, fix)];
  });
}

/** What is wrong with the packages that these files would need, once for each fault. */
export function unmetRequirements(paths: readonly string[], project: ProjectTexts, reader: Reader): Problem[] {
  const problems = paths.flatMap((path) =>
    project.librariesOf(path).flatMap((library) => {
      const fault = faultOf(path, project.texts.get(path) ?? "", library, reader);
      return fault ? [error(placeAt(path), ...fault)] : [];
    }),
  );
  return problems.filter(({ message }, index) => problems.findIndex((each) => each.message === message) === index);
}

function faultOf(path: string, text: string, library: LibraryName, reader: Reader): [string, string] | undefined {
  if (plugAndPlayTable(path)) return [`The types of ${library} cannot be read.`, PLUG_AND_PLAY_FIX];
  const { runner, tested } = PROXY_LIBRARIES[library];
  const other = otherRunner(path, text, runner, reader);
  if (other) {
    return [
      `\`mocker migrate\` has been tested with ${library} under ${runner}, and this file runs under ${other}.`,
      "Name the folders whose tests run under the library's own runner.",
    ];
  }
  for (const [name, range] of [
    [library, tested],
    [runner, TESTED_RUNNERS[runner]],
  ] as const) {
    const installed = reader.manifests.installed(name, dirname(path));
    if (!installed) return [`${name} is not installed for this file.`, "Install the project's dependencies first."];
    if (!isInRange(installed.version ?? "", range)) {
      const message = `\`mocker migrate\` has not been tested with ${name} ${installed.version}.`;
      return [
        message,
        `Move the project to a version from ${range.replaceAll("-", "to").replaceAll("||", "or")} first, or update mocker.`,
      ];
    }
  }
  const mocker = reader.manifests.installed("mocker-ts", dirname(path));
  if (!mocker) return ["mocker-ts is not installed for this file.", "Run `npm install --save-dev mocker-ts`."];
  // Jest hands itself to any file that asks. Without Vitest the spies would not load, and their types would be `any`.
  if (runner === "jest" || reader.manifests.installed(runner, realPath(mocker.dir))) return undefined;
  return ["mocker-ts cannot import vitest from where it is installed.", "Install it in the package that has vitest."];
}

/** The one that the file imports. Else that of the project, unless it lists the library's own too. */
function otherRunner(path: string, text: string, own: string, reader: Reader): string | undefined {
  const imported = RUNNER_IMPORT.exec(text)?.[1]?.replace("@jest/globals", "jest");
  if (imported) return imported === own ? undefined : imported;
  const folder = dirname(path);
  const runners: string[] = detectRunners(folder, reader).runners;
  const isListed = reader.manifests.first(foldersUpFrom(folder), ({ dependencies }) => dependencies.includes(own));
  return isListed || runners.includes(own) ? undefined : runners[0];
}
