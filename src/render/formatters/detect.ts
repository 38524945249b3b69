// Finds the formatters that a project uses, without loading them. Installed is not enough: many tools depend on Prettier.

import { dirname, join } from "node:path";
import { memoized } from "../../shared/memo.js";
import { foldersUpFrom } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { callOf, commandsIn } from "../../shared/scripts.js";
import { CONFIG_NAMES } from "./config-names.js";
import { type FormatterName, type Installed, PACKAGES } from "./formatter.js";

const PROGRAMS = { prettier: /^(prettier|pretty-quick)$/, biome: /^(@biomejs\/)?biome$/ };

/** Gives the formatters that the project uses for a file, in the order in which to offer it to them. */
export function formatterDetector(reader: Reader): (path: string) => Installed[] {
  const ofFolder = memoized((folder: string) => detect(folder, reader));
  return (path) => ofFolder(dirname(path));
}

function detect(folder: string, reader: Reader): Installed[] {
  const { manifests } = reader;
  const own = manifests.nearest(folder)?.dir ?? folder;
  const used = (["prettier", "biome"] as const).flatMap((name) => {
    const manifest = manifests.installed(PACKAGES[name], own);
    if (!manifest) return [];
    // A config above the install, as in the home folder, says nothing about this project.
    const above = foldersUpFrom(folder);
    const top = above.findIndex((each) => join(each, "node_modules", PACKAGES[name]) === manifest.dir);
    const folders = top === -1 ? above : above.slice(0, top + 1);
    const isSetUp = folders.some((each) => setsUp(each, name, reader));
    const lists = (each: string): boolean =>
      Boolean(manifests.at(each)?.dependencies.includes(PACKAGES[name])) &&
      (each === own || isWorkspaceRoot(each, reader));
    if (!isSetUp && !folders.some(lists)) return [];
    // Prettier comes first, since a comment in each mock keeps Biome content with any layout. Biome 1 has no such comment.
    const rank = !isSetUp ? 2 : name === "biome" && manifest.version?.startsWith("1.") ? 0 : 1;
    return [{ name, home: manifest.dir, rank }];
  });
  return used.sort((a, b) => a.rank - b.rank);
}

/** Whether the folder has a config for the formatter, or a script that runs it. */
function setsUp(folder: string, name: FormatterName, reader: Reader): boolean {
  const commands = Object.values(reader.manifests.at(folder)?.scripts ?? {}).flatMap(commandsIn);
  return (
    commands.some((words) => callOf(PROGRAMS[name], words).length > 0) ||
    hasField(folder, name, reader) ||
    CONFIG_NAMES[name].some((config) => reader.text(join(folder, config)) !== undefined)
  );
}

function isWorkspaceRoot(folder: string, reader: Reader): boolean {
  return hasField(folder, "workspaces", reader) || reader.text(join(folder, "pnpm-workspace.yaml")) !== undefined;
}

function hasField(folder: string, field: string, reader: Reader): boolean {
  return reader.manifests.at(folder)?.fields.includes(field) ?? false;
}
