// What a migration works on, and what must hold before it starts.

import { dirname, join } from "node:path";
import { ConfigEditor } from "../config/editor.js";
import { CONFIG_NAMES } from "../config/find.js";
import { locateConfigs, namesConfigs } from "../run/configs.js";
import type { RunRequest } from "../run/request.js";
import { isAtOrUnder, kindOf, relativePath, resolvePath } from "../shared/paths.js";
import { PLUG_AND_PLAY_FIX, plugAndPlayTable } from "../shared/plug-and-play.js";
import { error, hasErrors, type Problem, placeAt } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import type { ProjectTexts } from "./candidates.js";
import type { ConfigFile } from "./mock-set.js";
import { PROXY_LIBRARIES } from "./uses/proxy-libraries.js";

/** The config that a search finds, or else where a first one goes: beside the nearest `package.json`. */
export async function locateConfig(request: RunRequest, reader: Reader, problems: Problem[]): Promise<ConfigFile> {
  const { cwd, env, search, configs, only } = request;
  const { paths, problems: ofSearch } = await locateConfigs(request);
  problems.push(...ofSearch);
  if (paths.length > 1)
    problems.push(error(undefined, `--config names ${paths.length} files.`, "Name the one to edit."));
  const [found] = paths;
  const named = namesConfigs(request) ? resolvePath(cwd, configs[0] ?? env.MOCKERY_CONFIG ?? "") : undefined;
  const home = named ?? reader.manifests.nearest(cwd)?.dir ?? cwd;
  const path = found ?? (kindOf(home) === "folder" ? join(home, CONFIG_NAMES[0] as string) : home);

  for (const each of only) {
    const name = relativePath(cwd, each);
    if (!kindOf(each)) problems.push(error(undefined, `${name} does not exist.`, "Name a test file, or a folder."));
    else if (!isAtOrUnder(each, dirname(path))) {
      problems.push(
        error(undefined, `${name} is outside this project.`, "Run `mocker migrate` in the project that it belongs to."),
      );
    }
  }
  if (hasErrors(problems) || !kindOf(path)) return { path, env };
  const open = (): ReturnType<typeof ConfigEditor.open> => ConfigEditor.open({ cwd, env, search, path });
  problems.push(...open().problems.filter(({ severity }) => severity === "error"));
  return { path, env, open: () => open().editor as ConfigEditor };
}

/** The compiler can follow the old library, and check the new code, only if both are installed. */
export function missingPackages(paths: readonly string[], project: ProjectTexts, { manifests }: Reader): Problem[] {
  const missing = new Map<string, Problem>();
  for (const path of paths) {
    const libraries = project.librariesOf(path);
    if (libraries.length > 0 && plugAndPlayTable(path)) {
      return [error(placeAt(path), `The types of ${libraries[0]} cannot be read.`, PLUG_AND_PLAY_FIX)];
    }
    const hasJest = libraries.some((library) => PROXY_LIBRARIES[library].runner === "jest");
    for (const name of libraries.length > 0 ? [...libraries, "mocker-ts", ...(hasJest ? ["@jest/globals"] : [])] : []) {
      if (missing.has(name) || manifests.installed(name, dirname(path))) continue;
      const fix =
        name in PROXY_LIBRARIES
          ? "Install the project's dependencies first."
          : `Run \`npm install --save-dev ${name}\`.`;
      missing.set(name, error({ file: path, line: 1, column: 1 }, `${name} is not installed for this file.`, fix));
    }
  }
  return [...missing.values()];
}
